package io.shardhss.core.locating;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.value.Done;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Begins steps in the order in which they were asked for, however long each takes to prepare. */
public final class KeyedSequencer<K> {
  /** For each key that has steps waiting, what ends with the turn of the last of them. */
  private final Map<K, CompletableFuture<Done>> last = new ConcurrentHashMap<>();

  /** How a step takes its turn. */
  public enum Order {
    /** It waits for no other, and none waits for it. */
    FREE,
    /** The next may begin once it has begun. */
    IN_TURN,
    /** The next may begin once it has ended. */
    ALONE
  }

  public <T, R> CompletableFuture<R> take(
      K key,
      Order order,
      CompletableFuture<T> preparation,
      Function<T, CompletableFuture<R>> step) {
    if (order == Order.FREE) {
      return preparation.thenCompose(step);
    }
    // The chain is built before it is linked, so that no step runs inside the map.
    CompletableFuture<CompletableFuture<Done>> predecessor = new CompletableFuture<>();
    CompletableFuture<CompletableFuture<R>> begun =
        predecessor.thenCompose(turn -> turn).thenCompose(done -> preparation).thenApply(step);
    CompletableFuture<R> ended = begun.thenCompose(result -> result);
    CompletableFuture<Done> turn =
        (order == Order.ALONE ? ended : begun).handle((result, failure) -> Done.DONE);
    predecessor.complete(requireNonNullElse(last.put(key, turn), completedFuture(Done.DONE)));
    turn.thenRun(() -> last.remove(key, turn));
    return ended;
  }
}
