package io.shardhss.cluster.fencing;

import io.shardhss.cluster.journal.Epoch;
import java.util.UUID;

/** One node's hold on one shard, for as long as its lease lasts. */
public final class ShardOwnership {
  private final Lease lease;
  private final UUID leaseId;
  private final long term;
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

  long term() {
    return term;
  }
}
