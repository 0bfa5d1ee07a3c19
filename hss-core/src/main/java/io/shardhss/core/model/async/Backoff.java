package io.shardhss.core.model.async;

import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The pauses between the attempts at one task, and the limit at which it is given up. Each pause
 * varies by half of its length, so that rivals do not keep meeting.
 */
public final class Backoff {
  private static final Duration FIRST_SHORT_PAUSE = Duration.ofMillis(4);
  private static final Duration LONGEST_SHORT_PAUSE = Duration.ofMillis(75);

  private final Scheduler scheduler;
  private final Duration longest;
  private final IntPredicate allowsAnother;
  private Duration next;
  private int attempts;

  private Backoff(
      Scheduler scheduler, Duration first, Duration longest, IntPredicate allowsAnother) {
    this.scheduler = scheduler;
    this.longest = longest;
    this.allowsAnother = allowsAnother;
    next = first;
  }

  /** Short pauses that double, for waiting until somebody else's change has ended. */
  public static Backoff within(Duration limit, Scheduler scheduler) {
    long deadline = scheduler.nanoTime() + limit.toNanos();
    return new Backoff(
        scheduler,
        FIRST_SHORT_PAUSE,
        LONGEST_SHORT_PAUSE,
        made -> scheduler.nanoTime() - deadline < 0);
  }

  /** Even pauses, for outlasting a fault. */
  public static Backoff upTo(int attempts, Duration pause, Scheduler scheduler) {
    return new Backoff(scheduler, pause, pause, made -> made < attempts);
  }

  /** Says whether another attempt is allowed, and if so blocks until it is due. */
  public boolean pause() {
    if (!allowsAnother.test(++attempts) || Thread.currentThread().isInterrupted()) {
      return false;
    }
    scheduler.await(nextPause());
    return true;
  }

  /** Repeats a step while its result calls for that, and gives the last result. Blocks. */
  public <T> T repeat(Supplier<T> step, Predicate<T> again) {
    T result = step.get();
    while (again.test(result) && pause()) {
      result = step.get();
    }
    return result;
  }

  /** Repeats a step while it throws a failure that may pass, and throws the last one. Blocks. */
  public <T> T retry(Supplier<T> step, Predicate<RuntimeException> mayPass) {
    while (true) {
      try {
        return step.get();
      } catch (RuntimeException failure) {
        if (!mayPass.test(failure) || !pause()) {
          throw failure;
        }
      }
    }
  }

  /** Repeats a step while it fails with an {@link UnavailableException}. */
  public <T> CompletableFuture<T> retryAsync(Supplier<CompletableFuture<T>> step) {
    return Futures.attempt(step)
        .exceptionallyCompose(
            failure ->
                UnavailableException.behind(failure).isPresent() && allowsAnother.test(++attempts)
                    ? nextPause().thenCompose(done -> retryAsync(step))
                    : failedFuture(failure));
  }

  private CompletableFuture<Done> nextPause() {
    long nanos = next.toNanos();
    next = Duration.ofNanos(Math.min(2 * nanos, longest.toNanos()));
    return scheduler.after(Duration.ofNanos(nanos / 2 + scheduler.random().nextLong(nanos)));
  }
}
