package io.shardhss.shclient;

import static io.shardhss.shclient.DiameterMessage.PROFILE_UPDATE;
import static io.shardhss.shclient.ResultCode.SUCCESS;
import static io.shardhss.shclient.ResultCode.TOO_BUSY;
import static io.shardhss.shclient.ResultCode.TRANSPARENT_DATA_OUT_OF_SYNC;
import static io.shardhss.shclient.ResultCode.UNABLE_TO_COMPLY;
import static io.shardhss.shclient.ScriptedHss.ALICE;
import static io.shardhss.shclient.ScriptedHss.failureOf;
import static io.shardhss.shclient.ScriptedHss.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.shclient.ScriptedHss.Received;
import java.time.Duration;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class RetransmissionTest extends TwoNodes {
  private static final RepositoryItem ITEM = new RepositoryItem("svc", 4, "<a/>");

  @Test
  void afterALostConnectionTheNextNodeGetsTheSameRequestMarkedAsARepeat() throws Exception {
    Future<ShResponse> call = update(ScriptedHss.client(first, second));
    Received original = first.next(PROFILE_UPDATE).hangUp();
    Received repeat = second.next(PROFILE_UPDATE).answer(SUCCESS);

    assertThat(resultOf(call).result()).isEqualTo(SUCCESS);
    assertThat(original.isMarkedAsRepeat()).isFalse();
    assertThat(repeat.isMarkedAsRepeat()).isTrue();
    assertThat(repeat.message().endToEnd()).isEqualTo(original.message().endToEnd());
    assertThat(repeat.item()).isEqualTo(ITEM);

    first.during(() -> client.update(ALICE, ITEM));
    assertThat(second.next(PROFILE_UPDATE).message().endToEnd())
        .isNotEqualTo(original.message().endToEnd());
  }

  @Test
  void aSilentNodeIsPassedOverAfterTheAnswerTimeout() throws Exception {
    Future<ShResponse> call =
        update(ScriptedHss.client(first, second).answerTimeout(Duration.ofSeconds(1)));
    first.next(PROFILE_UPDATE);
    assertThat(second.next(PROFILE_UPDATE).answer(SUCCESS).isMarkedAsRepeat()).isTrue();
    resultOf(call);
  }

  @Test
  void tooBusyLeavesNoDoubt() throws Exception {
    Future<ShResponse> call = update(ScriptedHss.client(first, second));
    first.next(PROFILE_UPDATE).answer(TOO_BUSY);
    Received again =
        second
            .next(PROFILE_UPDATE)
            .answer(TRANSPARENT_DATA_OUT_OF_SYNC, Avp.of(AvpCode.ERROR_MESSAGE, "5 is next"));

    assertThat(again.isMarkedAsRepeat()).isFalse();
    assertThat(failureOf(call).isOutcomeUnknown()).isFalse();
    assertThat(failureOf(call))
        .hasMessage("DIAMETER_ERROR_TRANSPARENT_DATA_OUT_OF_SYNC (5105): 5 is next");
  }

  @Test
  void unableToComplyIsRepeatedFiveTimesAndLeavesTheOutcomeUnknown() throws Exception {
    Future<ShResponse> call = update(ScriptedHss.client(first));
    for (int attempt = 0; attempt < 6; attempt++) {
      assertThat(first.next(PROFILE_UPDATE).answer(UNABLE_TO_COMPLY).isMarkedAsRepeat())
          .isEqualTo(attempt > 0);
    }
    assertThat(failureOf(call).isOutcomeUnknown()).isTrue();
    assertThat(failureOf(call)).hasMessageContainingAll("5012", "may have been applied");
    assertThat(first.hasRequest()).isFalse();
  }

  @Test
  void aLaterTooBusyDoesNotEndTheDoubt() throws Exception {
    Future<ShResponse> call = update(ScriptedHss.client(first).timeout(Duration.ofSeconds(2)));
    first.next(PROFILE_UPDATE).answer(UNABLE_TO_COMPLY);
    first.next(PROFILE_UPDATE).answer(TOO_BUSY);
    assertThat(first.next(PROFILE_UPDATE).isMarkedAsRepeat()).isTrue();
    assertThat(failureOf(call).isOutcomeUnknown()).isTrue();
    assertThat(failureOf(call)).hasMessageContainingAll("in time", first.address());
  }

  @Test
  void aRedirectIsFollowedPastAnHssThatIsDown() throws Exception {
    ScriptedHss down = new ScriptedHss("down", "");
    down.close();
    Future<ShResponse> call = update(ScriptedHss.client(first));
    first
        .next(PROFILE_UPDATE)
        .answer(ResultCode.REDIRECT_INDICATION, redirect(down), redirect(second));
    Received redirected = second.next(PROFILE_UPDATE).answer(SUCCESS);

    assertThat(resultOf(call).redirectedTo()).isEqualTo("second");
    assertThat(redirected.message().one(AvpCode.DESTINATION_HOST).text()).isEqualTo("second");
    assertThat(redirected.isMarkedAsRepeat()).isFalse();
  }

  @Test
  void aRedirectIsNotFollowedAnyFurther() throws Exception {
    Future<ShResponse> call = update(ScriptedHss.client(first));
    first.next(PROFILE_UPDATE).answer(ResultCode.REDIRECT_INDICATION, redirect(second));
    second.next(PROFILE_UPDATE).answer(ResultCode.REDIRECT_INDICATION, redirect(first));
    assertThat(failureOf(call)).hasMessageContainingAll("No HSS of the redirect", "3006");
  }

  @Test
  void whatNoHssWouldTakeIsNotSent() throws Exception {
    client = ScriptedHss.client(first).connect();
    assertThatThrownBy(() -> client.update(ALICE, ITEM.withServiceData("x".repeat(1 << 20))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("1,023 KiB");
    assertThatThrownBy(
            () -> client.update(ALICE, ITEM.withServiceData("</ServiceData><ServiceData>")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("not balanced");
    assertThat(first.hasRequest()).isFalse();
  }

  private static Avp redirect(ScriptedHss hss) {
    return Avp.of(AvpCode.REDIRECT_HOST, "aaa://" + hss.address() + ";transport=tcp");
  }

  private Future<ShResponse> update(ShClientBuilder builder) throws ShException {
    client = builder.connect();
    return first.during(() -> client.update(ALICE, ITEM));
  }
}
