package io.shardhss.cluster.fencing;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.cluster.journal.Epoch;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.value.Done;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** One node's hold on one shard, for as long as its lease lasts. */
public final class ShardOwnership {
  private final Lease lease;
  private final UUID leaseId;
  private final long term;
  private final CompletableFuture<Done> clockIsAhead = Pause.of(ClockSkew.MAX);
  private long starts;
  private long settledFrom;

  ShardOwnership(Lease lease, UUID leaseId, long term) {
    this.lease = lease;
    this.leaseId = leaseId;
    this.term = term;
  }

  /** While this is true, no other node has begun to recover any of the shard's entities. */
  public boolean holds() {
    return leaseId.equals(lease.id());
  }

  /** Whether the lease has been revoked or given up. If it has only lapsed, the hold may resume. */
  public boolean isLost() {
    return lease.hasLost(leaseId);
  }

  /** Ends as soon as the node holds the shard. It fails if that is lost, or the store is away. */
  public CompletableFuture<Done> whenHeld() {
    return lease
        .whenValid()
        .thenCompose(
            id ->
                id.equals(leaseId)
                    ? completedFuture(Done.DONE)
                    : failedFuture(
                        UnavailableException.nothingHappened("the node lost its shard")));
  }

  /**
   * Ends when this node's clock is sure to be past every time at which a former owner held the
   * shard.
   */
  public CompletableFuture<Done> whenClockIsAhead() {
    return clockIsAhead;
  }

  public synchronized Epoch nextEpoch() {
    return new Epoch(term, ++starts);
  }

  /** Notes that an entity has stopped with a write under way, which may yet land. */
  public synchronized void doubt() {
    settledFrom = starts + 1;
  }

  /** Whether no late write can follow a log whose last entry has this epoch. */
  public synchronized boolean isSettled(Epoch last) {
    return last.term() == term && last.start() >= settledFrom;
  }
}
