package io.shardhss.cluster.history;

import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.fencing.ShardOwnership;
import io.shardhss.cluster.fencing.ShardTerms;
import io.shardhss.core.model.async.UnavailableException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prunes the journal from time to time, on one node of the cluster. */
public final class Retention implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

  /** The turn to prune is held like a shard, under the first number that is none. */
  private static final int TURN = Shards.COUNT;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "retention"));

  /** A pass begins every tenth of the {@code age}, and at least once a day. */
  public Retention(Pruning pruning, ShardTerms terms, Duration age) {
    ShardTerms.ShardClaim claim = terms.claim(TURN);
    long tenth = age.dividedBy(10).toMillis();
    thread.scheduleWithFixedDelay(
        () -> pass(pruning, claim, age),
        Math.min(tenth, TimeUnit.HOURS.toMillis(1)),
        Math.min(tenth, TimeUnit.DAYS.toMillis(1)),
        TimeUnit.MILLISECONDS);
  }

  private void pass(Pruning pruning, ShardTerms.ShardClaim claim, Duration age) {
    ShardOwnership turn = claim.ownership().exceptionally(anotherHasIt -> null).join();
    if (turn == null) {
      return;
    }
    try {
      int missed =
          pruning.pruneAll(
              pruning.clock().instant().minus(age), () -> !turn.isLost() && !thread.isShutdown());
      if (missed > 0) {
        LOG.warn(
            "Old history stays in {} logs, which were out of reach, until the next pass.", missed);
      }
    } catch (RuntimeException failure) {
      if (UnavailableException.behind(failure).isEmpty()) {
        LOG.error("Old history cannot be dropped", failure);
      } else if (!thread.isShutdown()) {
        LOG.warn("Dropping old history was interrupted, and goes on with the next pass.");
      }
    }
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
