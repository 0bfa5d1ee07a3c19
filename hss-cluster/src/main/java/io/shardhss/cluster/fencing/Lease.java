package io.shardhss.cluster.fencing;

import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This node's right to answer: a row that the store forgets unless it is renewed. The node gives
 * the lease up before the store does, and never resumes one that has lapsed.
 */
public final class Lease implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
  private static final Duration RENEWAL = Duration.ofSeconds(1);
  private static final Duration VALIDITY = Duration.ofSeconds(5);

  /** The store rounds down to a second; the rest allows for its nodes' clocks to differ. */
  private static final int ROW_SECONDS = 8;

  private final ScheduledExecutorService renewer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "lease"));
  private final Query write;
  private final Query select;
  private final Query delete;
  private final Query members;
  private final BooleanSupplier member;
  private volatile @Nullable Held held;
  private volatile @Nullable String nextKey;
  private boolean failing;

  /** Both clocks count, since the monotonic one stands still while a machine is suspended. */
  private record Held(UUID id, long nanos, long millis) {
    static Held fromNow(UUID id) {
      return new Held(id, System.nanoTime(), System.currentTimeMillis());
    }

    boolean isValid() {
      return System.nanoTime() - nanos < VALIDITY.toNanos()
          && System.currentTimeMillis() - millis < VALIDITY.toMillis();
    }
  }

  /** {@code member} says whether this node has joined a cluster. */
  public Lease(Store store, BooleanSupplier member) {
    this.member = member;
    members = store.prepare("SELECT member FROM $.node_leases LIMIT 10000");
    write =
        store.prepare(
            "UPDATE $.node_leases USING TTL "
                + ROW_SECONDS
                + " SET held = true, member = ?, next_key = ? WHERE id = ? IF held = ?");
    select = store.prepareSerial("SELECT held FROM $.node_leases WHERE id = ?");
    delete = store.prepare("DELETE FROM $.node_leases WHERE id = ? IF EXISTS");
    renewer.scheduleWithFixedDelay(this::renew, 0, RENEWAL.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * Tells the others, from the next renewal on, which master key this node is ready to change to.
   */
  public void announce(String key) {
    nextKey = key;
  }

  /** Whether the store has lately been in reach. */
  public boolean isValid() {
    return id() != null;
  }

  /** Whether any node that has joined a cluster still has a lease. */
  public CompletableFuture<Boolean> anyMemberLives() {
    return members.all().thenApply(rows -> rows.stream().anyMatch(row -> row.getBoolean(0)));
  }

  /** Names the lease, while it is valid. */
  @Nullable UUID id() {
    Held now = held;
    return now != null && now.isValid() ? now.id() : null;
  }

  /** Whether the holder of some lease may still be answering. */
  CompletableFuture<Boolean> stands(UUID id) {
    return select.one(id).thenApply(Optional::isPresent);
  }

  private void renew() {
    try {
      Held last = held;
      if (last == null || !extend(last)) {
        surrender();
        Held fresh = Held.fromNow(UUID.randomUUID());
        held =
            write.attempt(member.getAsBoolean(), nextKey, fresh.id(), null).join() ? fresh : null;
      }
      if (failing) {
        LOG.info("Cassandra is in reach again.");
      }
      failing = false;
    } catch (RuntimeException failure) {
      if (!failing && !isValid() && !renewer.isShutdown()) {
        LOG.warn("Cassandra is out of reach. Requests are refused until it is back.");
        failing = true;
      }
    }
  }

  private boolean extend(Held last) {
    Held next = Held.fromNow(last.id());
    boolean extended =
        last.isValid()
            && write.attempt(member.getAsBoolean(), nextKey, last.id(), true).join()
            && last.isValid();
    if (extended) {
      held = next;
    }
    return extended;
  }

  /** Spares the next owner of a shard the wait for the row to expire. */
  private void surrender() {
    Held last = held;
    held = null;
    if (last != null) {
      delete.run(last.id()).join();
    }
  }

  @Override
  public void close() {
    if (!renewer.isShutdown()) {
      CompletableFuture<Void> last = CompletableFuture.runAsync(this::surrender, renewer);
      renewer.shutdown();
      last.exceptionally(storeAway -> null).join();
    }
  }
}
