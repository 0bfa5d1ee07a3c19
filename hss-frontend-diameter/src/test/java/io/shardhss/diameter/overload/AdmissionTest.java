package io.shardhss.diameter.overload;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The window is 2, and the peer {@code hog} has filled it and its spare places. */
class AdmissionTest {
  private static final int USUAL = 10;
  private final AtomicLong now = new AtomicLong();
  private final Admission admission = new Admission(2, now::get);
  private final Deque<Runnable> serving = new ArrayDeque<>();
  private final List<String> started = new ArrayList<>();
  private final List<String> refused = new ArrayList<>();

  @BeforeEach
  void fill() {
    offer("hog", USUAL, 4);
    assertThat(started).hasSize(4);
    started.clear();
    serving.removeLast();
    serving.removeLast();
  }

  @Test
  void theHighestPriorityGoesFirstAndPeersTakeTurnsWithinOne() {
    offer("hog", USUAL, 3);
    offer("other", USUAL, 2);
    offer("hog", 15, 1);
    offer("other", 0, 1);
    finish(7);
    assertThat(started)
        .containsExactly("other 0", "hog 10", "other 10", "hog 10", "other 10", "hog 10", "hog 15");
  }

  @Test
  void aQuietPeerPassesAWindowThatAnotherHasFilled() {
    List<Boolean> served = new ArrayList<>();
    Admission wide = new Admission(100, now::get);
    IntStream.range(0, 200).forEach(n -> wide.offer(new HostName("hog"), USUAL, job("hog")));
    started.clear();
    IntStream.range(0, 10)
        .forEach(n -> served.add(wide.offer(new HostName("quiet"), USUAL, job("quiet"))));
    assertThat(served).containsOnly(true);
    assertThat(started).hasSize(Admission.SPARE).containsOnly("quiet");
  }

  @Test
  void requestsThatOnlyWaitForAShardLeaveTheirPlacesToOthers() {
    offer("hog", USUAL, 3);
    admission.discount(() -> 2);
    pass(1);
    assertThat(started).hasSize(2);
  }

  @Test
  void aBurstIsServedWholeAndInOrder() {
    IntStream.range(0, 5000)
        .forEach(
            n -> assertThat(admission.offer(new HostName("hog"), USUAL, job("" + n))).isTrue());
    pass(Admission.GRACE * 2);
    finish(5000);
    assertThat(started).isEqualTo(IntStream.range(0, 5000).mapToObj(Integer::toString).toList());
  }

  @Test
  void underThreeTimesTheLoadAThirdIsServedWithinTheDelayAndTheRestRefusedOnArrival() {
    long delay = Admission.GRACE / 10;
    int accepted = 0;
    for (int tick = 0; tick < 100; tick++) {
      int before = accepted;
      for (int step = 0; step < 100; step++) {
        accepted += offer("hog", USUAL, 3);
        finish(1);
      }
      pass(delay);
      if (tick > 50) {
        assertThat(accepted - before).isEqualTo(100);
        assertThat(accepted - started.size() - refused.size()).as("waiting").isBetween(90, 100);
      }
    }
    assertThat(refused).as("after waiting").isEmpty();
    assertThat(offer("other", USUAL, 500) + offer("hog", 0, 500))
        .as("in other queues")
        .isEqualTo(1000);
  }

  @Test
  void aLaneIsLenientAgainOnceItsOverloadHasEnded() {
    offer("hog", USUAL, 20);
    pass(Admission.GRACE + 1);
    assertThat(offer("hog", USUAL, 1)).isZero();
    finish(20);
    pass(Admission.GRACE);
    offer("hog", USUAL, 2);
    assertThat(offer("hog", USUAL, 1000)).isEqualTo(1000);
  }

  @Test
  void aRequestWhoseTurnNeverComesIsRefused() {
    offer("hog", 15, 3);
    pass(Admission.LONGEST_WAIT + 1);
    finish(2);
    assertThat(refused).hasSize(3);
    assertThat(started).isEmpty();
  }

  @Test
  void allLanesTogetherHaveABoundThatShutsNoPeerOut() {
    assertThat(offer("hog", USUAL, 20_000)).isEqualTo(Admission.MAX_WAITING);
    assertThat(offer("other", USUAL, 100)).isEqualTo(Admission.LEAST_QUOTA);
  }

  @ParameterizedTest
  @CsvSource({",,10", "15,,15", ",4,4", "12,0,12", "16,3,3", ",5,10"})
  void drmpOverridesSessionPriority(Integer drmp, Integer session, int priority) {
    Avps request = new Avps();
    Optional.ofNullable(drmp).ifPresent(value -> request.add(Attribute.DRMP, value));
    Optional.ofNullable(session).ifPresent(value -> request.add(Attribute.SESSION_PRIORITY, value));
    assertThat(MessagePriority.of(request)).isEqualTo(priority);
  }

  /** Gives how many were not refused on arrival. */
  private int offer(String peer, int priority, int count) {
    return (int)
        IntStream.range(0, count)
            .filter(n -> admission.offer(new HostName(peer), priority, job(peer + " " + priority)))
            .count();
  }

  private Admission.Job job(String name) {
    return new Admission.Job() {
      @Override
      public void start(Runnable done) {
        started.add(name);
        serving.add(done);
      }

      @Override
      public void refuse() {
        refused.add(name);
      }
    };
  }

  private void finish(int count) {
    IntStream.range(0, count).forEach(n -> serving.remove().run());
  }

  private void pass(long nanos) {
    now.addAndGet(nanos);
    admission.review();
  }
}
