package io.shardhss.cluster.journal;

import io.shardhss.core.entity.Futures;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Runs so many asynchronous steps at a time, and the others in their order. */
final class Permits {
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private int free;

  Permits(int count) {
    free = count;
  }

  /** A step that has had to wait begins on the {@code executor}. */
  <T> CompletableFuture<T> run(Supplier<CompletableFuture<T>> step, Executor executor) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Runnable start =
        () ->
            Futures.attempt(step)
                .whenComplete(
                    (value, failure) -> {
                      release().ifPresent(executor::execute);
                      Futures.settle(result, value, failure);
                    });
    if (acquire(start)) {
      start.run();
    }
    return result;
  }

  private synchronized boolean acquire(Runnable later) {
    if (free == 0) {
      waiting.add(later);
      return false;
    }
    free--;
    return true;
  }

  private synchronized Optional<Runnable> release() {
    free += waiting.isEmpty() ? 1 : 0;
    return Optional.ofNullable(waiting.poll());
  }
}
