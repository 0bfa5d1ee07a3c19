package io.shardhss.cluster.migration;

import com.datastax.oss.driver.api.core.DriverException;
import io.shardhss.cluster.directory.ServingListBackfill;
import io.shardhss.cluster.journal.JournalTables;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Sites;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.store.StoreSettings;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.Scheduler;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Migrates a keyspace while a node starts. Every step can be repeated, and can run on several nodes
 * at once, so there is no lock: nodes that start together share the work. Its methods block.
 *
 * <ol>
 *   <li>It waits until no node of the old release is alive, and changes nothing meanwhile.
 *   <li>It raises the schema's version, so that none starts, and fences the old tables.
 *   <li>It copies and verifies them part by part, and records each part that is done.
 *   <li>It drops them once all parts are recorded.
 * </ol>
 */
public final class Migration {
  private static final Logger LOG = LoggerFactory.getLogger(Migration.class);
  private static final int THREADS = 4;
  private static final int ATTEMPTS = 5;
  private static final Duration RETRY_AFTER = Duration.ofMillis(2500);
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final int COMPLAIN_EVERY_PAUSES = 30;
  private static final long REPORT_EVERY_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Store store;
  private final OldTables old;
  private final BooleanSupplier wanted;
  private final long began = System.nanoTime();
  private long reported = began - REPORT_EVERY_NANOS;
  private volatile @Nullable CannotStartException failure;

  private Migration(Store store, BooleanSupplier wanted) {
    this.store = store;
    this.wanted = wanted;
    old = new OldTables(store);
  }

  /** Opens a store, and migrates it if it needs that. It fails once it is no longer wanted. */
  public static Store open(StoreSettings settings, BooleanSupplier wanted) {
    Store store = Store.open(settings, found -> new Migration(found, wanted).awaitOldNodes());
    try {
      // The copies must come from the quorum that counts.
      new Sites(store).check();
      new Migration(store, wanted).run();
      return store;
    } catch (RuntimeException failure) {
      store.close();
      throw failure;
    }
  }

  /** Opens a store that needs no migration, and leaves any other as it is. */
  public static Store openMigrated(StoreSettings settings) {
    return Store.open(
        settings,
        found -> {
          if (new OldTables(found).exist()) {
            throw new CannotStartException(
                "Keyspace "
                    + found.keyspace()
                    + " belongs to an earlier release; use a new keyspace or data folder, or let"
                    + " hss start migrate this one first");
          }
        });
  }

  private void awaitOldNodes() {
    for (int pauses = 0; ; pauses++) {
      int living = retrying(old::livingNodes);
      if (living == 0) {
        return;
      }
      if (pauses % COMPLAIN_EVERY_PAUSES == 0) {
        LOG.warn(
            "Waiting for {} of the earlier release to stop. This release must migrate keyspace {},"
                + " and cannot do so while they use it. A node that was killed counts for 8 s.",
            living == 1 ? "1 node" : living + " nodes",
            store.keyspace());
      }
      Pause.of(PAUSE).join();
    }
  }

  private void run() {
    if (!retrying(old::exist)) {
      return;
    }
    LOG.info(
        "Migrating keyspace {}. This can be stopped, and goes on at the next start.",
        store.keyspace());
    retry(old::fence);
    // One may have taken a lease since the last look.
    awaitOldNodes();
    // Parked notifications would otherwise expire during a long copy.
    retry(old::keepParked);
    copyAll();
    // Their table is not fenced, so an old node that woke during the copy may have added some.
    retry(old::keepParked);
    retry(() -> ServingListBackfill.require(store));
    retry(old::drop);
    LOG.info(
        "Keyspace {} is migrated, after {} s. The old tables are removed.",
        store.keyspace(),
        TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began));
  }

  /** Each node goes in an order of its own, and passes over what the others have done. */
  private void copyAll() {
    List<TokenRange> ranges = new ArrayList<>(retrying(() -> TokenRange.of(store)));
    Collections.shuffle(ranges);
    VerifiedRanges verified = retrying(() -> new VerifiedRanges(new Facts(store)));
    RangeCopier copier =
        retrying(() -> new RangeCopier(old, new JournalTables(store), this::requireWanted));
    ExecutorService threads =
        Executors.newFixedThreadPool(THREADS, task -> new Thread(task, "migration"));
    try {
      Futures.all(
              ranges,
              range ->
                  CompletableFuture.runAsync(
                      () -> retry(() -> copy(range, copier, verified)), threads))
          .join();
    } finally {
      threads.shutdown();
    }
  }

  /** It fails if another node drops the old tables meanwhile, and then finds its part done. */
  private void copy(TokenRange range, RangeCopier copier, VerifiedRanges verified) {
    if (!verified.contains(range)) {
      copier.copy(range);
      verified.add(range);
      report(verified.count(), range.count());
    }
  }

  private synchronized void report(int done, int all) {
    long now = System.nanoTime();
    if (now - reported >= REPORT_EVERY_NANOS) {
      reported = now;
      LOG.info("Migrating: {} of {} parts are copied and verified.", done, all);
    }
  }

  private void retry(Runnable step) {
    retrying(
        () -> {
          step.run();
          return true;
        });
  }

  private <T> T retrying(Supplier<T> step) {
    try {
      return Backoff.upTo(ATTEMPTS, RETRY_AFTER, Scheduler.of(Clock.systemUTC()))
          .retry(
              () -> {
                requireWanted();
                return step.get();
              },
              cause -> cause instanceof DriverException || cause instanceof CompletionException);
    } catch (DriverException | CompletionException cause) {
      CannotStartException stopped =
          new CannotStartException(
              "The migration of keyspace "
                  + store.keyspace()
                  + " has stopped. Nothing is lost, and the next start goes on with it. The cause",
              cause);
      failure = stopped;
      throw stopped;
    }
  }

  /** One thread's failure ends them all. */
  private void requireWanted() {
    CannotStartException known = failure;
    if (known != null) {
      throw known;
    }
    if (!wanted.getAsBoolean()) {
      throw new CannotStartException("The migration was stopped, and goes on at the next start");
    }
  }
}
