package io.shardhss.server.node;

import io.shardhss.core.model.async.Futures;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A value from the store for a reader that cannot wait. Reading it orders the next one. */
final class CachedValue<T> {
  private final Supplier<CompletableFuture<T>> source;
  private final Duration pause;
  private final Clock clock;
  private @Nullable T latest;
  private Instant due = Instant.MIN;

  CachedValue(Supplier<CompletableFuture<T>> source, Duration pause, Clock clock) {
    this.source = source;
    this.pause = pause;
    this.clock = clock;
  }

  /** NaN until the store has answered, and while its last attempt has failed. */
  synchronized double read(ToDoubleFunction<T> part) {
    if (!clock.instant().isBefore(due)) {
      due = Instant.MAX;
      Futures.attempt(source).whenComplete((value, storeAway) -> keep(value));
    }
    return latest == null ? Double.NaN : part.applyAsDouble(latest);
  }

  private synchronized void keep(@Nullable T value) {
    latest = value;
    due = clock.instant().plus(pause);
  }
}
