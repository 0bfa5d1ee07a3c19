package io.shardhss.load.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.load.history.Finding.Fault;
import io.shardhss.load.history.HistoryEvent.Fate;
import io.shardhss.load.history.HistoryEvent.Notice;
import io.shardhss.load.history.HistoryEvent.Read;
import io.shardhss.load.history.HistoryEvent.Update;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each history begins with value a under number 0, acknowledged at time 10. */
class CheckerTest {
  private static final String USER = "alice";
  private static final Update SECOND = update(20, 30, 1, "b", Fate.ACKNOWLEDGED);

  @Test
  void whatThePromisesAllowIsNoFault() {
    assertThat(
            faults(
                SECOND,
                update(20, 31, 1, "rival", Fate.REFUSED),
                read(25, 40, 0, "a"), // It began before the acknowledgement.
                read(26, 27, 1, "b"), // It saw the update before its writer heard.
                update(50, 60, 2, "never", Fate.UNKNOWN),
                update(50, 60, 2, "c", Fate.UNKNOWN),
                notice(15, 0, "a"),
                notice(70, 2, "c"),
                notice(71, 2, "c"), // One is skipped, and one repeated.
                last(2, "c")))
        .isEmpty();
  }

  @Test
  void anUpdateThatIsGoneAtTheEndIsLost() {
    assertThat(faults(SECOND, last(0, "a"))).containsExactly(Fault.LOST, Fault.STALE);
    assertThat(faults(last(-1, ""))).containsExactly(Fault.LOST, Fault.STALE);
  }

  @Test
  void oneOfTwoUpdatesThatWereAcknowledgedUnderOneNumberIsLostThoughLaterOnesHideIt() {
    assertThat(
            faults(
                SECOND,
                update(20, 31, 1, "rival", Fate.ACKNOWLEDGED),
                update(40, 50, 2, "c", Fate.ACKNOWLEDGED),
                last(2, "c")))
        .containsExactly(Fault.LOST);
  }

  @Test
  void aLateWriteThatDisplacesAnAcknowledgedOneLosesIt() {
    assertThat(faults(update(15, 16, 1, "late", Fate.UNKNOWN), SECOND, last(1, "late")))
        .containsExactly(Fault.LOST);
  }

  @Test
  void aValueUnderASecondNumberWasAppliedTwice() {
    assertThat(faults(SECOND, last(2, "b"))).containsExactly(Fault.DOUBLED);
  }

  @Test
  void aValueThatWasRefusedOrNeverSentMustNotBeSeen() {
    assertThat(faults(update(20, 30, 1, "b", Fate.REFUSED), last(1, "b")))
        .containsExactly(Fault.DOUBLED);
    assertThat(faults(last(1, "nobody's"))).containsExactly(Fault.DOUBLED);
  }

  @Test
  void aReadIsStaleAfterAnAcknowledgementAnotherReadOrANotification() {
    Update slow = update(20, 90, 1, "b", Fate.ACKNOWLEDGED);
    assertThat(faults(SECOND, read(31, 40, 0, "a"), last(1, "b"))).containsExactly(Fault.STALE);
    assertThat(faults(slow, read(21, 30, 1, "b"), read(31, 40, 0, "a"), last(1, "b")))
        .containsExactly(Fault.STALE);
    assertThat(faults(slow, notice(30, 1, "b"), read(31, 40, 0, "a"), last(1, "b")))
        .containsExactly(Fault.STALE);
  }

  @Test
  void eachWatcherMustEndWithTheLatestValue() {
    assertThat(
            faults(SECOND, notice(15, 0, "a"), new Notice(35, "other", USER, 1, "b"), last(1, "b")))
        .containsExactly(Fault.MISSING);
  }

  @Test
  void anOlderValueAfterANewerOneIsOutOfOrder() {
    assertThat(
            faults(
                SECOND, notice(35, 1, "b"), notice(36, 0, "a"), notice(37, 1, "b"), last(1, "b")))
        .containsExactly(Fault.REORDERED);
  }

  @Test
  void aRequestThatWasGivenUpOrAMissingLastReadFailsTheRun() {
    assertThat(faults(new HistoryEvent.Failure(20, USER, "why"), last(0, "a")))
        .containsExactly(Fault.FAILED);
    assertThat(faults(SECOND)).containsExactly(Fault.FAILED);
  }

  @Test
  void aSequenceNumberMayNotComeTwiceForOneCard() {
    HistoryEvent first = new HistoryEvent.Vectors(0, 1, USER, List.of(32L, 64L));
    assertThat(faults(first, new HistoryEvent.Vectors(2, 3, "bob", List.of(64L)), last(0, "a")))
        .isEmpty();
    assertThat(faults(first, new HistoryEvent.Vectors(2, 3, USER, List.of(64L, 96L)), last(0, "a")))
        .containsExactly(Fault.REUSED);
  }

  @Test
  void aUserMustBeUpdatedAgainWithinFifteenSecondsOfTheHealing() {
    HistoryEvent healed = new HistoryEvent.Healed(15);
    assertThat(faults(healed, update(20, 15_000_015, 1, "b", Fate.ACKNOWLEDGED), last(1, "b")))
        .isEmpty();
    assertThat(faults(healed, update(20, 15_000_016, 1, "b", Fate.ACKNOWLEDGED), last(1, "b")))
        .containsExactly(Fault.UNSERVED);
    assertThat(faults(healed, last(0, "a"))).containsExactly(Fault.UNSERVED);
  }

  @Test
  void anAcknowledgedChangeToASubscriberMustStay() {
    assertThat(
            faults(
                last(0, "a"),
                new HistoryEvent.Provisioning(update(0, 10, 0, "x", Fate.ACKNOWLEDGED)),
                new HistoryEvent.Provisioning(update(20, 30, 1, "y", Fate.ACKNOWLEDGED)),
                new HistoryEvent.Provisioning(last(0, "x"))))
        .containsExactly(Fault.LOST, Fault.STALE);
  }

  @Test
  void aGapRunsFromOneAnswerToTheNext() {
    Figures figures =
        Figures.of(
            List.of(
                new HistoryEvent.Mark(0, "start"),
                read(0, 1_000_000, 0, "a"),
                update(0, 4_000_000, 1, "b", Fate.UNKNOWN),
                notice(5_000_000, 0, "a"),
                read(0, 8_000_000, 0, "a")));
    assertThat(figures.longestGap()).hasSeconds(7);
    assertThat(figures.disturbed()).isEqualTo(1);
  }

  private static List<Fault> faults(HistoryEvent... events) {
    return Checker.check(
            Immutable.append(List.of(events), update(0, 10, 0, "a", Fate.ACKNOWLEDGED), 99))
        .stream()
        .map(Finding::fault)
        .distinct()
        .toList();
  }

  private static Update update(long began, long at, int sequence, String value, Fate fate) {
    return new Update(began, at, USER, sequence, value, fate);
  }

  private static Read read(long began, long at, int sequence, String value) {
    return new Read(began, at, USER, sequence, value, false);
  }

  private static Read last(int sequence, String value) {
    return new Read(100, 101, USER, sequence, value, true);
  }

  private static Notice notice(long at, int sequence, String value) {
    return new Notice(at, "watcher", USER, sequence, value);
  }
}
