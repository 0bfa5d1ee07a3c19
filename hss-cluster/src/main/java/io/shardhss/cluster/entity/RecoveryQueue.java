package io.shardhss.cluster.entity;

import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.value.Done;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Lets a limited number of entities recover at a time, and a limited number wait for that. Pekko's
 * own queue of recoveries has no bound.
 */
final class RecoveryQueue {
  /**
   * A recovery holds all its entries at once, and after a failover every entity wants one. With
   * fewer at a time, their reads reach Cassandra one by one, and each costs more.
   */
  static final int MAX_RUNNING = 256;

  static final int MAX_WAITING = 8192;

  private final Set<Turn> waiting = new LinkedHashSet<>();
  private final Set<Turn> running = new HashSet<>();

  /** One entity's place. */
  static final class Turn {
    /** It ends when the entity may recover, and fails if too many are waiting. */
    final CompletableFuture<Done> begun = new CompletableFuture<>();
  }

  synchronized Turn enter() {
    Turn turn = new Turn();
    if (running.size() < MAX_RUNNING) {
      begin(turn);
    } else if (waiting.size() < MAX_WAITING) {
      waiting.add(turn);
    } else {
      turn.begun.completeExceptionally(
          UnavailableException.nothingHappened("too many users are being read from the store"));
    }
    return turn;
  }

  /**
   * The entity has recovered, or no longer needs its turn. What the next one does must not block.
   */
  synchronized void leave(Turn turn) {
    if (!waiting.remove(turn) && running.remove(turn) && !waiting.isEmpty()) {
      Turn next = waiting.iterator().next();
      waiting.remove(next);
      begin(next);
    }
  }

  private void begin(Turn turn) {
    running.add(turn);
    turn.begun.complete(Done.DONE);
  }
}
