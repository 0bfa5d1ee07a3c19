package io.shardhss.core.sh;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.Done;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Begins steps in the order in which they were asked for, however long each takes to prepare. */
final class Turns<K> {
  /** For each key that has steps waiting, what ends once the last of them has begun. */
  private final Map<K, CompletableFuture<Done>> last = new ConcurrentHashMap<>();

  <T, R> CompletableFuture<R> take(
      K key, CompletableFuture<T> preparation, Function<T, CompletableFuture<R>> step) {
    // The chain is built before it is linked, so that no step runs inside the map.
    CompletableFuture<CompletableFuture<Done>> predecessor = new CompletableFuture<>();
    CompletableFuture<CompletableFuture<R>> begun =
        predecessor.thenCompose(turn -> turn).thenCompose(done -> preparation).thenApply(step);
    CompletableFuture<Done> turn = begun.handle((result, failure) -> Done.DONE);
    predecessor.complete(requireNonNullElse(last.put(key, turn), completedFuture(Done.DONE)));
    turn.thenRun(() -> last.remove(key, turn));
    return begun.thenCompose(result -> result);
  }
}
