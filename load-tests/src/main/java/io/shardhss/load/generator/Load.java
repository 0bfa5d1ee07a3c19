package io.shardhss.load.generator;

import io.shardhss.diameter.wire.Result;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link LoadPlan}. In an open loop, latency counts from the time at which a request was
 * due.
 */
final class Load implements Driver {
  private static final double SECOND = 1e9;
  private static final int MAX_UNDER_WAY = 1 << 20;
  private final Generator generator;
  private final ExpectedValues expectedValues;
  private final LoadPlan plan;
  private final Expectation expected;
  private final RunCounters counters;
  private final SplittableRandom random = new SplittableRandom(1);

  /**
   * For each watcher and user, the latest sequence number that it was told in this run, else that
   * at its start.
   */
  private final int[][] held;

  /** The time of the next request, in seconds from the start. */
  private double due;

  private boolean running = true;
  private long lastNotified;

  Load(Generator generator, LoadPlan plan, Expectation expected, RunCounters counters) {
    this.generator = generator;
    this.expectedValues = generator.expectedValues;
    this.plan = plan;
    this.expected = expected;
    this.counters = counters;
    held = new int[expected == Expectation.WATCHED ? generator.participants.watchers() : 0][];
    Arrays.setAll(
        held, watcher -> IntStream.range(0, plan.users()).map(expectedValues::known).toArray());
  }

  @Override
  public void drive(long now) {
    if (!running) {
      return;
    }
    running = counters.advance(now);
    lastNotified = now;
    double elapsed = (now - counters.start()) / SECOND;
    while (due <= elapsed && due < plan.seconds()) {
      double rate = plan.rateAt((long) due);
      if (rate == 0) {
        due = elapsed;
        if (!running || generator.underWay() >= plan.inFlight() || !send(now)) {
          return;
        }
      } else if (generator.underWay() < MAX_UNDER_WAY
          && send(counters.start() + (long) (due * SECOND))) {
        due += 1 / rate;
      } else {
        return;
      }
    }
  }

  private boolean send(long time) {
    RequestKind op = plan.mix().draw(random);
    int drawn = plan.drawUser(random);
    int user = op == RequestKind.UPDATE ? expectedValues.freeFrom(drawn, plan.users()) : drawn;
    if (user < 0 || !generator.send(Generator.LOADER, op, user, time)) {
      return false;
    }
    counters.sent();
    return true;
  }

  @Override
  public void answered(Generator.Asked request, Result result, Frame answer, long now) {
    if (request.op() == RequestKind.UPDATE && !expectedValues.endUpdate(request.user(), result)) {
      counters.fault("updates out of sync", 1);
    } else if (!result.isSuccess()) {
      counters.refused(result, now - request.due());
      counters.fault(
          "permanent failures",
          result.mayPass()
                  || result.equals(Result.UNABLE_TO_COMPLY)
                  || result.equals(Result.TRANSPARENT_DATA_OUT_OF_SYNC)
              ? 0
              : 1);
    } else if (request.op() == RequestKind.UPDATE
        || isRight(request, generator.payload.find(answer))) {
      counters.served(request.op().toString(), now - request.due());
    } else {
      counters.fault("wrong or stale answers", 1);
    }
  }

  private boolean isRight(Generator.Asked request, Payload.@Nullable Sighting seen) {
    return seen != null
        && (expected == Expectation.ANY_ITEM
            || (seen.user() == request.user()
                && expectedValues.allows(seen.user(), request.known(), seen.sequence())));
  }

  @Override
  public void notified(int watcher, Frame notification, long now) {
    if (expected != Expectation.WATCHED) {
      return;
    }
    lastNotified = now;
    Payload.Sighting seen = generator.payload.find(notification);
    if (seen == null || seen.user() < 0) {
      counters.fault("wrong notifications", 1);
    } else if (seen.user() < plan.users() && held[watcher][seen.user()] != seen.sequence()) {
      if (expectedValues.allows(seen.user(), held[watcher][seen.user()], seen.sequence())) {
        counters.time(
            "notification",
            now - expectedValues.timeOfOldestAfter(seen.user(), held[watcher][seen.user()]));
        held[watcher][seen.user()] = seen.sequence();
      } else {
        counters.fault("notifications out of order", 1);
      }
    }
  }

  /**
   * A server may retry a notification after some time, so the watchers are given longer than the
   * answers.
   */
  @Override
  public boolean isDone(long now) {
    return !running && (now - lastNotified > 3 * Generator.TIMEOUT || behind().findAny().isEmpty());
  }

  Measurement conclude(int unanswered) {
    counters.fault("unanswered requests", unanswered);
    counters.fault("watchers left behind", behind().count());
    counters.fault("closed connections", generator.closedConnections());
    double unsent = 0;
    for (int second = (int) due; second < plan.seconds(); second++) {
      unsent += plan.rateAt(second) * Math.min(1, second + 1 - due);
    }
    return counters.conclude((long) unsent);
  }

  private IntStream behind() {
    return Stream.of(held)
        .flatMapToInt(
            told ->
                IntStream.range(0, told.length)
                    .filter(
                        user ->
                            !expectedValues.allows(user, expectedValues.known(user), told[user])));
  }
}
