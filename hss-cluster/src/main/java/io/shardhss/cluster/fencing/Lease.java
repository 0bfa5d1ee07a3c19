package io.shardhss.cluster.fencing;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.cluster.fencing.LeaseTable.LeaseRow;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This node's right to answer. It is valid for a short time after each renewal. A lease that has
 * lapsed is resumed by the next renewal, unless another node has revoked it meanwhile. The node
 * then takes a new lease, and has lost all its shards.
 */
public final class Lease implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
  private static final Duration RENEW_EVERY = Duration.ofMillis(400);

  /** Two renewals at once would contend, so an unanswered one gets this long before the next. */
  private static final Duration TIME_FOR_A_RENEWAL = Duration.ofMillis(800);

  /**
   * The store counts as out of reach after this many calls of {@link #tick} without a timely
   * renewal, which is about 5 s. Until then, requests wait for the lease. Calls are counted instead
   * of time because a paused process makes none, and so does not blame the store for its own pause.
   */
  private static final int OUTAGE_TICKS = 13;

  /** Only this thread changes {@link #held} and {@link #reachesStore}. */
  private final ScheduledExecutorService renewer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "lease"));

  private final LeaseTable table;
  private final Supplier<Optional<String>> member;
  private volatile Held held = Held.none();
  private volatile @Nullable String nextKey;
  private volatile CompletableFuture<Done> nextChange = new CompletableFuture<>();
  private CompletableFuture<?> attempt = completedFuture(Done.DONE);
  private long attemptBegan;
  private long counter;
  private int ticksSinceRenewal;
  private volatile boolean reachesStore;

  /** When the last renewal began. The monotonic clock stands still while a machine is suspended. */
  private record Held(UUID id, boolean stored, long nanos, long millis) {
    static Held none() {
      return new Held(UUID.randomUUID(), false, 0, 0);
    }

    Held renewedNow() {
      return new Held(id, true, System.nanoTime(), System.currentTimeMillis());
    }

    boolean isValid() {
      return stored
          && System.nanoTime() - nanos < LeaseTable.LENGTH.toNanos()
          && System.currentTimeMillis() - millis < LeaseTable.LENGTH.toMillis();
    }
  }

  /** {@code member} names this node in its cluster, once it has joined one. */
  public Lease(LeaseTable table, Supplier<Optional<String>> member) {
    this.table = table;
    this.member = member;
    renewer.scheduleWithFixedDelay(this::tick, 0, RENEW_EVERY.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * Tells the others, from the next renewal on, which master key this node is ready to change to.
   */
  public void announce(String key) {
    nextKey = key;
  }

  /** Whether the store has lately been in reach. */
  public boolean reachesStore() {
    return reachesStore;
  }

  /** Fails while any other node is running. It blocks. */
  public void requireNoOther() {
    table.requireNone(row -> !row.id().equals(held.id()));
  }

  /** Names the lease, while it is valid. */
  @Nullable UUID id() {
    Held now = held;
    return now.isValid() ? now.id() : null;
  }

  /** Whether a lease that this node has had is gone for good. */
  boolean hasLost(UUID id) {
    return !held.id().equals(id);
  }

  /** Names the lease as soon as it is valid. It fails once the store counts as out of reach. */
  CompletableFuture<UUID> whenValid() {
    CompletableFuture<Done> change = nextChange;
    UUID id = id();
    if (id != null) {
      return completedFuture(id);
    }
    return reachesStore()
        ? change.thenCompose(done -> whenValid())
        : failedFuture(UnavailableException.nothingHappened("the store is out of reach"));
  }

  private void tick() {
    if (attempt.isDone() || System.nanoTime() - attemptBegan > TIME_FOR_A_RENEWAL.toNanos()) {
      attemptBegan = System.nanoTime();
      attempt =
          Futures.attempt(ticksSinceRenewal < OUTAGE_TICKS ? this::renew : this::renewIfQuick);
    }
    if (++ticksSinceRenewal == OUTAGE_TICKS) {
      reachesStore = false;
      LOG.warn("Cassandra is out of reach, or too slow. Requests are refused until it is back.");
    }
    wake();
  }

  /**
   * Over a slow way to the store, every renewal has run out by the time that it is answered. It
   * would only keep the other nodes from taking shards that this one cannot serve.
   */
  private CompletableFuture<Void> renewIfQuick() {
    long began = System.nanoTime();
    return table
        .find(held.id())
        .thenComposeAsync(
            row ->
                System.nanoTime() - began < LeaseTable.LENGTH.toNanos()
                    ? renew()
                    : CompletableFuture.<Void>completedFuture(null),
            renewer);
  }

  private CompletableFuture<Void> renew() {
    Held next = held.renewedNow();
    LeaseRow row = new LeaseRow(next.id(), ++counter, member.get().orElse(null), nextKey);
    return (held.stored() ? completedFuture(Done.DONE) : table.create(next.id()))
        .thenCompose(done -> table.renew(row))
        .thenAcceptAsync(stood -> renewed(next, stood), renewer);
  }

  private void renewed(Held next, boolean stood) {
    if (hasLost(next.id()) || renewer.isShutdown()) {
      return;
    }
    if (!stood) {
      LOG.warn(
          "Another node has revoked this node's lease. Its users are read from the store again.");
      held = Held.none();
      attempt = Futures.attempt(this::renew);
    } else if (!held.stored() || next.nanos() - held.nanos() > 0) {
      held = next;
    }
    if (!next.isValid()) {
      return;
    }
    if (ticksSinceRenewal >= OUTAGE_TICKS) {
      LOG.info("Cassandra is in reach again.");
    }
    ticksSinceRenewal = 0;
    reachesStore = true;
    wake();
  }

  private void wake() {
    CompletableFuture<Done> change = nextChange;
    nextChange = new CompletableFuture<>();
    change.complete(Done.DONE);
  }

  /** Spares the next owner of a shard the wait until it may revoke the lease. */
  private CompletableFuture<Done> surrender() {
    renewer.shutdown();
    UUID id = held.id();
    held = Held.none();
    reachesStore = false;
    wake();
    return table.surrender(id);
  }

  @Override
  public synchronized void close() {
    if (!renewer.isShutdown()) {
      CompletableFuture.supplyAsync(this::surrender, renewer)
          .thenCompose(deleted -> deleted)
          .exceptionally(storeAway -> Done.DONE)
          .join();
    }
  }
}
