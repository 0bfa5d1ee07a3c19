package io.shardhss.server.node;

import io.shardhss.core.model.async.UnavailableException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Work that a node does step by step while it has the turn, for example as the cluster's leader.
 */
final class BackgroundTask implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BackgroundTask.class);

  private final ScheduledExecutorService thread;

  /** A {@code step} says whether another is due at once. Otherwise one follows in a second. */
  BackgroundTask(String name, BooleanSupplier hasTurn, BooleanSupplier step) {
    thread = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, name));
    thread.scheduleWithFixedDelay(() -> work(name, hasTurn, step), 1, 1, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void work(String name, BooleanSupplier hasTurn, BooleanSupplier step) {
    try {
      for (boolean due = true; due; ) {
        due = hasTurn.getAsBoolean() && !thread.isShutdown() && step.getAsBoolean();
      }
    } catch (RuntimeException failure) {
      if (UnavailableException.behind(failure).isEmpty() && !thread.isShutdown()) {
        LOG.error("The task " + name + " has failed, and will be tried again", failure);
      }
    }
  }
}
