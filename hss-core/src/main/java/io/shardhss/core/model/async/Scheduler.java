package io.shardhss.core.model.async;

import io.shardhss.core.model.value.Done;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;

/**
 * The source of time and chance for the sagas and procedures, and their way to wait. The simulator
 * puts a virtual clock and a seed behind it.
 */
public interface Scheduler {
  /** Real time and real threads. */
  static Scheduler of(Clock clock) {
    return new SystemScheduler(clock);
  }

  Instant now();

  /** A monotonic time, like {@link System#nanoTime}. */
  long nanoTime();

  CompletableFuture<Done> after(Duration delay);

  /** Blocks like {@link CompletableFuture#join}. */
  <T> T await(CompletableFuture<T> future);

  RandomGenerator random();
}
