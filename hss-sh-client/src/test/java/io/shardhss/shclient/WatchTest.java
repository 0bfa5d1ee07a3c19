package io.shardhss.shclient;

import static io.shardhss.shclient.DiameterMessage.SUBSCRIBE_NOTIFICATIONS;
import static io.shardhss.shclient.DiameterMessage.USER_DATA;
import static io.shardhss.shclient.ResultCode.SUCCESS;
import static io.shardhss.shclient.ResultCode.TOO_BUSY;
import static io.shardhss.shclient.ScriptedHss.ALICE;
import static io.shardhss.shclient.ScriptedHss.item;
import static io.shardhss.shclient.ScriptedHss.resultOf;
import static io.shardhss.shclient.ScriptedHss.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.shclient.ScriptedHss.Received;
import java.time.Instant;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchTest extends TwoNodes implements WatchListener {
  private static final DataQuery ITEM = DataQuery.of().withItems("svc");
  private static final DataQuery STATE = DataQuery.of(RequestedData.IMS_USER_STATE);

  /** All that the listener has heard. */
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

  private volatile Runnable reaction = () -> {};

  @Override
  public void onValue(UserData data) {
    heard.add(
        data.items().isEmpty()
            ? "state " + data.values("IMSUserState")
            : data.item("svc").sequenceNumber() + " " + data.item("svc").serviceData());
    reaction.run();
  }

  @Override
  public void onEnd(ShException refusal) {
    heard.add(refusal == null ? "end" : refusal.getMessage());
  }

  @BeforeEach
  void connect() throws ShException {
    client = ScriptedHss.client(first, second).connect();
  }

  @Test
  void theCurrentValueComesFirstThoughANotificationHasOvertakenIt() throws Exception {
    first.during(() -> client.watch(ALICE, "svc", this));
    Received subscription = first.next(SUBSCRIBE_NOTIFICATIONS);
    assertThat(first.notify(ALICE, item(1, "b"))).isEqualTo(SUCCESS);
    subscription.answerWith(item(65535, "a"));
    hear("65535 a", "1 b");
  }

  @Test
  void neitherAnOlderValueNorARepeatIsPassedOn() throws Exception {
    watch(ALICE, ITEM, item(5, "e"));
    first.notify(ALICE, item(5, "e"));
    first.notify(ALICE, item(4, "d"));
    first.next(SUBSCRIBE_NOTIFICATIONS).answerWith(item(5, "e"));
    first.notify(ALICE, item(6, "f"));
    hear("5 e", "6 f");
  }

  @Test
  void dataWithoutSequenceNumbersIsReadAgainSoAStaleNotificationCannotPass() throws Exception {
    watch(ALICE, STATE, state(1));
    first.notify(ALICE, state(3));
    first.next(SUBSCRIBE_NOTIFICATIONS).answerWith(state(1));
    first.notify(ALICE, state(0));
    first.next(SUBSCRIBE_NOTIFICATIONS).answerWith(state(0));
    hear("state [1]", "state [0]");
  }

  @Test
  void afterAFailoverItCatchesUpEvenWithAnItemThatWasMadeAnew() throws Exception {
    watch(ALICE, ITEM, item(5, "e"));
    first.close();
    second.next(SUBSCRIBE_NOTIFICATIONS).answerWith(item(0, "new"));
    second.notify(ALICE, item(1, "newer"));
    hear("5 e", "0 new", "1 newer");
  }

  @Test
  void aDeletionEndsItWhetherItIsNotifiedOrFound() throws Exception {
    watch(ALICE, ITEM, item(5, "e"));
    first.notify(ALICE, item(6, null));
    hear("5 e", "6 null", "end");

    watch(ALICE, ITEM, item(0, "a"));
    first.close();
    second.next(SUBSCRIBE_NOTIFICATIONS).answer(ResultCode.SUBS_DATA_ABSENT);
    hear("0 a", "1 null", "end");
  }

  @Test
  void aGrantedExpiryIsRenewedInTimeUntilTheHssRefuses() throws Exception {
    first.during(() -> client.watch(ALICE, "svc", this));
    Received subscription = first.next(SUBSCRIBE_NOTIFICATIONS);
    Instant expiry = Instant.now().plusSeconds(4);
    subscription.answer(
        SUCCESS, ScriptedHss.userData(item(0, "a")), Avp.of(AvpCode.EXPIRY_TIME, expiry));
    first.next(SUBSCRIBE_NOTIFICATIONS).answer(new ResultCode(5104, true));
    assertThat(Instant.now()).isBefore(expiry);
    hear("0 a", "DIAMETER_ERROR_USER_DATA_CANNOT_BE_NOTIFIED (5104)");
  }

  @Test
  void aWatchWithAnEndAsksForThatAndEndsThen() throws Exception {
    Instant until = Instant.ofEpochSecond(Instant.now().getEpochSecond() + 1);
    first.during(() -> client.watch(ALICE, ITEM, until, this));
    assertThat(
            first
                .next(SUBSCRIBE_NOTIFICATIONS)
                .answerWith(item(0, "a"))
                .message()
                .one(AvpCode.EXPIRY_TIME)
                .time())
        .isEqualTo(until);
    hear("0 a", "end");
  }

  @Test
  void dataThatTheHssLeavesOutOfItsAnswerIsPulled() throws Exception {
    first.during(() -> client.watch(ALICE, STATE, null, this));
    first.next(SUBSCRIBE_NOTIFICATIONS).answer(SUCCESS);
    first.next(USER_DATA).answerWith(state(1));
    hear("state [1]");
  }

  @Test
  void aListenerThatThrowsGetsTheNextValue() throws Exception {
    reaction =
        () -> {
          throw new IllegalStateException("a listener's own fault");
        };
    watch(ALICE, ITEM, item(0, "a"));
    first.notify(ALICE, item(1, "b"));
    first.notify(ALICE, item(2, "c"));
    hear("0 a", "1 b", "2 c");
  }

  @Test
  void aStuckListenerHoldsUpNothingAndThenGetsTheLatestSixteenValues() throws Exception {
    watch(ALICE, ITEM, item(0, "v"));
    CompletableFuture<Void> released = new CompletableFuture<>();
    reaction = released::join;
    first.notify(ALICE, item(1, "v"));
    hear("0 v", "1 v");
    for (int sequence = 2; sequence <= 100; sequence++) {
      assertThat(first.notify(ALICE, item(sequence, "v"))).isEqualTo(SUCCESS);
    }
    Future<RepositoryItem> pull = first.during(() -> client.pull(ALICE, "svc"));
    first.next(USER_DATA).answerWith(item(100, "v"));
    resultOf(pull);

    released.complete(null);
    hear(
        IntStream.rangeClosed(85, 100)
            .mapToObj(sequence -> sequence + " v")
            .toArray(String[]::new));
    first.next(SUBSCRIBE_NOTIFICATIONS).answerWith(item(101, "v"));
    hear("101 v");
  }

  @ParameterizedTest
  @CsvSource({
    "sip:%61lice@IMS.test;transport=tcp, sip:alice@ims.test",
    "tel:+1-555-0100, tel:+15550100",
    "sip:+15550100@ims.test;user=phone, tel:+15550100",
    "sip:Alice@ims.test, sip:alice@ims.test"
  })
  void aNotificationInAnotherSpellingLeadsToARead(String watched, String notified)
      throws Exception {
    watch(UserIdentity.of(watched), ITEM, item(0, "a"));
    first.notify(UserIdentity.of(notified), item(1, "perhaps another user's"));
    first.next(SUBSCRIBE_NOTIFICATIONS).answerWith(item(1, "b"));
    hear("0 a", "1 b");
  }

  @Test
  void aNotificationThatNobodyWatchesForStaysOwedAndAGarbledOneIsRefused() throws Exception {
    watch(ALICE, ITEM, item(0, "a"));
    assertThat(first.notify(UserIdentity.of("sip:bob@ims.test"), item(1, "b"))).isEqualTo(TOO_BUSY);
    assertThat(first.notify(ALICE, state(1))).isEqualTo(TOO_BUSY);
    assertThat(first.notify(ALICE, "<open>")).isEqualTo(new ResultCode(5100, true));
  }

  @Test
  void aWatchForReachabilityReconnectsWithoutDroppingWhatItIsOwed() throws Exception {
    UserIdentity number = UserIdentity.of("+1555010");
    watch(number, DataQuery.of(RequestedData.UE_REACHABILITY_FOR_IP), "");
    first.close();
    await().until(() -> !second.greetings.isEmpty());
    second.notify(number, "<UEReachabilityForIP/>" + state(1));
    hear("state []", "state [1]", "end");
    assertThat(second.hasRequest()).isFalse();
  }

  @Test
  void closingUnsubscribesAndAnotherWatchOfTheSameDataSubscribesAgain() throws Exception {
    ShWatch closing = watch(ALICE, ITEM, item(0, "a"));
    watch(ALICE, ITEM, item(0, "a"));
    first.during(
        () -> {
          closing.close();
          return null;
        });
    assertThat(
            first
                .next(SUBSCRIBE_NOTIFICATIONS)
                .answer(SUCCESS)
                .message()
                .one(AvpCode.SUBS_REQ_TYPE)
                .number())
        .isEqualTo(1);
    assertThat(
            first
                .next(SUBSCRIBE_NOTIFICATIONS)
                .answerWith(item(0, "a"))
                .message()
                .one(AvpCode.SUBS_REQ_TYPE)
                .number())
        .isZero();
    first.notify(ALICE, item(1, "b"));
    first.notify(ALICE, item(2, "c"));
    hear("0 a", "0 a", "1 b", "2 c");
  }

  private static String state(int value) {
    return "<Sh-IMS-Data><IMSUserState>" + value + "</IMSUserState></Sh-IMS-Data>";
  }

  private ShWatch watch(UserIdentity user, DataQuery query, String content) throws Exception {
    Future<ShWatch> watch = first.during(() -> client.watch(user, query, null, this));
    first.next(SUBSCRIBE_NOTIFICATIONS).answerWith(content);
    return resultOf(watch);
  }

  private void hear(String... expected) throws InterruptedException {
    for (String next : expected) {
      assertThat(take(heard)).isEqualTo(next);
    }
  }
}
