package io.shardhss.shclient;

import static io.shardhss.shclient.DiameterMessage.PROFILE_UPDATE;
import static io.shardhss.shclient.DiameterMessage.USER_DATA;
import static io.shardhss.shclient.ResultCode.PRIOR_UPDATE_IN_PROGRESS;
import static io.shardhss.shclient.ResultCode.SUCCESS;
import static io.shardhss.shclient.ResultCode.TRANSPARENT_DATA_OUT_OF_SYNC;
import static io.shardhss.shclient.ScriptedHss.ALICE;
import static io.shardhss.shclient.ScriptedHss.failureOf;
import static io.shardhss.shclient.ScriptedHss.item;
import static io.shardhss.shclient.ScriptedHss.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadModifyWriteTest extends TwoNodes {
  @ParameterizedTest
  @CsvSource({"0, , 0", "0, a, 1", "65535, a, 1"})
  void anUpdateTakesTheNextSequenceNumber(int stored, String data, int next) throws Exception {
    Future<RepositoryItem> call = append(first);
    first.next(USER_DATA).answerWith(item(stored, data));
    assertThat(first.next(PROFILE_UPDATE).answer(SUCCESS).item().sequenceNumber()).isEqualTo(next);
    assertThat(resultOf(call).sequenceNumber()).isEqualTo(next);
  }

  @ParameterizedTest
  @ValueSource(ints = {5105, 4101})
  void aConflictBeginsAgainFromTheOtherServersData(int code) throws Exception {
    Future<RepositoryItem> call = append(first);
    first.next(USER_DATA).answerWith(item(1, "a"));
    first.next(PROFILE_UPDATE).answer(new ResultCode(code, true));
    first.next(USER_DATA).answerWith(item(2, "b"));
    first.next(PROFILE_UPDATE).answer(SUCCESS);
    assertThat(resultOf(call)).isEqualTo(new RepositoryItem("svc", 3, "b+"));
  }

  @Test
  void conflictsEndAfter32Attempts() throws Exception {
    Future<RepositoryItem> call = append(first);
    for (int attempt = 0; attempt < 32; attempt++) {
      first.next(USER_DATA).answerWith(item(attempt, "a"));
      first.next(PROFILE_UPDATE).answer(TRANSPARENT_DATA_OUT_OF_SYNC);
    }
    assertThat(failureOf(call)).hasMessageContaining("32 attempts");
    assertThat(failureOf(call).isOutcomeUnknown()).isFalse();
  }

  @Test
  void anUpdateInDoubtIsRepeatedAsItWasWhileAnotherIsInProgress() throws Exception {
    Future<RepositoryItem> call = append(first);
    int original = loseAnswerToUpdate(first);
    first.next(PROFILE_UPDATE).answer(PRIOR_UPDATE_IN_PROGRESS);
    assertThat(first.next(PROFILE_UPDATE).answer(SUCCESS).message().endToEnd()).isEqualTo(original);
    assertThat(resultOf(call).serviceData()).isEqualTo("a+");
  }

  @Test
  void whereRepeatsAreRecognisedOutOfSyncMeansThatAnotherServerWonEvenWithTheSameData()
      throws Exception {
    Future<RepositoryItem> call = append(first);
    refuseRepeat(first);
    first.next(USER_DATA).answerWith(item(2, "a+"));
    first.next(USER_DATA).answerWith(item(2, "a+"));
    first.next(PROFILE_UPDATE).answer(SUCCESS);
    assertThat(resultOf(call).serviceData()).isEqualTo("a++");
  }

  @Test
  void afterSoManyUpdatesThatTheHssMayHaveForgottenTheOutcomeIsUnknown() throws Exception {
    Future<RepositoryItem> call = append(first);
    refuseRepeat(first);
    first.next(USER_DATA).answerWith(item(1100, "z"));
    assertThat(failureOf(call).isOutcomeUnknown()).isTrue();
  }

  @Test
  void anotherHssMayRefuseARepeatBecauseOfItsOriginalSoNothingIsWrittenAgain() throws Exception {
    Future<RepositoryItem> call = append(second);
    refuseRepeat(second);
    assertThat(failureOf(call).isOutcomeUnknown()).isTrue();
    assertThat(second.hasRequest()).isFalse();
  }

  @Test
  void unchangedDataIsNotWritten() throws Exception {
    client = ScriptedHss.client(first).connect();
    Future<RepositoryItem> call =
        first.during(() -> client.modify(ALICE, "svc", item -> item.withServiceData("a")));
    first.next(USER_DATA).answerWith(item(7, "a"));
    assertThat(resultOf(call).sequenceNumber()).isEqualTo(7);
  }

  private static int loseAnswerToUpdate(ScriptedHss hss) throws Exception {
    hss.next(USER_DATA).answerWith(item(1, "a"));
    return hss.next(PROFILE_UPDATE).hangUp().message().endToEnd();
  }

  private static void refuseRepeat(ScriptedHss hss) throws Exception {
    loseAnswerToUpdate(hss);
    hss.next(PROFILE_UPDATE).answer(TRANSPARENT_DATA_OUT_OF_SYNC);
  }

  private Future<RepositoryItem> append(ScriptedHss hss) throws ShException {
    client = ScriptedHss.client(hss).connect();
    return hss.during(
        () -> client.modify(ALICE, "svc", item -> item.withServiceData(item.serviceData() + "+")));
  }
}
