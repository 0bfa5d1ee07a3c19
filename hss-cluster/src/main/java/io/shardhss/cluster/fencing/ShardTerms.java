package io.shardhss.cluster.fencing;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.UnavailableException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Hands shards from node to node through the store, with a higher term each time. */
public final class ShardTerms {
  /** How often {@link #releaseUnwanted} is to be called. */
  public static final Duration REVIEW_EVERY = Duration.ofSeconds(2);

  private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(100);
  private static final int ATTEMPTS = 40;

  private final Lease lease;
  private final LeaseWatch others;
  private final int firstRow;
  private final Query select;
  private final Query scan;
  private final Query update;

  /** For each shard that this node wants, the number of its claims. */
  private final Map<Integer, Integer> claims = new ConcurrentHashMap<>();

  /** This node's wish to hold one shard. The shard is released once no claim on it is open. */
  public final class ShardClaim implements AutoCloseable {
    private final int shard;
    private @Nullable CompletableFuture<ShardOwnership> ownership;
    private volatile boolean closed;

    private ShardClaim(int shard) {
      this.shard = shard;
      claims.merge(shard, 1, Integer::sum);
    }

    /**
     * Takes the shard, unless this claim has it already. It waits a few seconds for another holder
     * to release the shard or to lose its lease.
     */
    public synchronized CompletableFuture<ShardOwnership> ownership() {
      if (ownership == null
          || ownership.isCompletedExceptionally()
          || (ownership.isDone() && ownership.join().isLost())) {
        ownership = take(ATTEMPTS);
      }
      return ownership;
    }

    /** For a shard none of whose entities is running any more. */
    @Override
    public void close() {
      closed = true;
      claims.computeIfPresent(shard, (unused, open) -> open == 1 ? null : open - 1);
      select.one(shard).thenAccept(row -> row.ifPresent(ShardTerms.this::releaseIfUnwanted));
    }

    private CompletableFuture<ShardOwnership> take(int attempts) {
      if (attempts == 0 || closed) {
        return failedFuture(
            UnavailableException.nothingHappened("another node still holds shard " + shard));
      }
      return lease
          .whenValid()
          .thenCompose(own -> tryToTake(shard, own))
          .thenCompose(
              taken ->
                  taken
                      .map(CompletableFuture::completedFuture)
                      .orElseGet(
                          () ->
                              Pause.of(BETWEEN_ATTEMPTS).thenCompose(done -> take(attempts - 1))));
    }
  }

  /** {@code firstRow} is the number under which shard 0 is stored. */
  public ShardTerms(Store store, Lease lease, LeaseWatch others, int firstRow) {
    this.firstRow = firstRow;
    this.lease = lease;
    this.others = others;
    select = store.prepare("SELECT shard, term, holder FROM $.shards WHERE shard = ?");
    scan = store.prepare("SELECT shard, term, holder FROM $.shards");
    update = store.prepare("UPDATE $.shards SET term = ?, holder = ? WHERE shard = ? IF term = ?");
  }

  public ShardClaim claim(int shard) {
    return new ShardClaim(firstRow + shard);
  }

  /**
   * Releases the shards that the store gives to this node without a claim. No other node could take
   * them. They are left by a release that has failed, or by a taking that has landed late.
   */
  public void releaseUnwanted() {
    if (lease.id() != null) {
      scan.all().thenAccept(rows -> rows.forEach(this::releaseIfUnwanted));
    }
  }

  /** A claim that opens after this check takes a later term, which the release leaves alone. */
  private void releaseIfUnwanted(Row row) {
    int shard = row.getInt("shard");
    UUID holder = row.getUuid("holder");
    if (holder != null && !lease.hasLost(holder) && !claims.containsKey(shard)) {
      update.run(row.getLong("term"), null, shard, row.getLong("term"));
    }
  }

  private CompletableFuture<Optional<ShardOwnership>> tryToTake(int shard, UUID own) {
    return select
        .one(shard)
        .thenCompose(
            row -> {
              Long last = row.map(found -> found.getLong("term")).orElse(null);
              UUID holder = row.map(found -> found.getUuid("holder")).orElse(null);
              long term = last == null ? 1 : last + 1;
              return (holder == null || holder.equals(own)
                      ? completedFuture(true)
                      : others.revoke(holder))
                  .thenCompose(
                      free ->
                          free ? update.attempt(term, own, shard, last) : completedFuture(false))
                  .thenApply(
                      taken ->
                          taken
                              ? Optional.of(new ShardOwnership(lease, own, term))
                              : Optional.empty());
            });
  }
}
