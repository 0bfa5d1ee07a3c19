package io.shardhss.server.node;

import io.shardhss.core.model.async.UnavailableException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Background work that the cluster's leader does step by step. It keeps its place in the store. */
final class LeaderTask implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LeaderTask.class);

  private final ScheduledExecutorService thread;

  /** A {@code step} says whether another is due at once. Otherwise one follows in a second. */
  LeaderTask(String name, BooleanSupplier isLeader, BooleanSupplier step) {
    thread = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, name));
    thread.scheduleWithFixedDelay(() -> work(name, isLeader, step), 1, 1, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void work(String name, BooleanSupplier isLeader, BooleanSupplier step) {
    try {
      for (boolean due = true; due; ) {
        due = isLeader.getAsBoolean() && !thread.isShutdown() && step.getAsBoolean();
      }
    } catch (RuntimeException failure) {
      if (UnavailableException.behind(failure).isEmpty() && !thread.isShutdown()) {
        LOG.error("The task " + name + " has failed, and will be tried again", failure);
      }
    }
  }
}
