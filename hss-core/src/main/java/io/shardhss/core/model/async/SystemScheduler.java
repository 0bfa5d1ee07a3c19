package io.shardhss.core.model.async;

import io.shardhss.core.model.value.Done;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;

/** The scheduler of a running node. */
record SystemScheduler(Clock clock) implements Scheduler {
  /** The ids of alias groups come from it, and must never repeat. */
  private static final RandomGenerator RANDOM = new SecureRandom();

  @Override
  public Instant now() {
    return clock.instant();
  }

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public CompletableFuture<Done> after(Duration delay) {
    return Pause.of(delay);
  }

  @Override
  public <T> T await(CompletableFuture<T> future) {
    return future.join();
  }

  @Override
  public RandomGenerator random() {
    return RANDOM;
  }
}
