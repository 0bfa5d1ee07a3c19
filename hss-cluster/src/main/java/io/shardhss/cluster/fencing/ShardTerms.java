package io.shardhss.cluster.fencing;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** Hands shards from node to node through the store, with a higher term each time. */
public final class ShardTerms {
  private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(100);
  private static final int ATTEMPTS = 30;

  private final Lease lease;
  private final Query select;
  private final Query update;

  public ShardTerms(Store store, Lease lease) {
    this.lease = lease;
    select = store.prepare("SELECT term, holder FROM $.shards WHERE shard = ?");
    update = store.prepare("UPDATE $.shards SET term = ?, holder = ? WHERE shard = ? IF term = ?");
  }

  /** Takes a shard, after a short wait for its holder to release it or to lose its lease. */
  public CompletableFuture<ShardOwnership> take(int shard) {
    return take(shard, ATTEMPTS);
  }

  /** For a shard none of whose entities is running any more. */
  public CompletableFuture<Done> release(int shard, ShardOwnership ownership) {
    return update.run(ownership.term(), null, shard, ownership.term());
  }

  private CompletableFuture<ShardOwnership> take(int shard, int attempts) {
    UUID own = lease.id();
    if (own == null || attempts == 0) {
      return failedFuture(
          UnavailableException.nothingHappened(
              own == null
                  ? "the store is out of reach"
                  : "another node still holds shard " + shard));
    }
    return select
        .one(shard)
        .thenCompose(
            row -> {
              Long last = row.map(found -> found.getLong("term")).orElse(null);
              UUID holder = row.map(found -> found.getUuid("holder")).orElse(null);
              ShardOwnership next = new ShardOwnership(lease, own, last == null ? 1 : last + 1);
              return (holder == null || holder.equals(own)
                      ? completedFuture(false)
                      : lease.stands(holder))
                  .thenCompose(
                      held ->
                          held
                              ? completedFuture(false)
                              : update.attempt(next.term(), own, shard, last))
                  .thenCompose(taken -> taken ? completedFuture(next) : retry(shard, attempts));
            });
  }

  private CompletableFuture<ShardOwnership> retry(int shard, int attempts) {
    return Pause.of(BETWEEN_ATTEMPTS).thenCompose(done -> take(shard, attempts - 1));
  }
}
