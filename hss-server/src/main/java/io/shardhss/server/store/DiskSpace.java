package io.shardhss.server.store;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Warns while the embedded store's disk fills up. On a full disk, Cassandra dies without a word.
 */
final class DiskSpace implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DiskSpace.class);
  private static final long LOW = 1L << 30;
  private static final long LOOK_EVERY_SECONDS = 5;

  /** The warning is repeated each time that the free space has halved. */
  private long warnBelow = LOW;

  private final Path folder;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "disk"));

  DiskSpace(Path folder) {
    this.folder = folder;
    thread.scheduleWithFixedDelay(this::look, 0, LOOK_EVERY_SECONDS, TimeUnit.SECONDS);
  }

  /** Says how little is free, if that may be why the store has stopped. */
  Optional<String> shortage() {
    long free = folder.toFile().getUsableSpace();
    return free < LOW
        ? Optional.of(
            "its disk has only " + (free >> 20) + " MiB free. Make room, and start it again")
        : Optional.empty();
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void look() {
    long free = folder.toFile().getUsableSpace();
    if (free >= LOW) {
      warnBelow = LOW;
    } else if (free < warnBelow) {
      warnBelow = free / 2;
      LOG.warn(
          "The disk of {} has only {} MiB free. The embedded Cassandra stops when it is full.",
          folder,
          free >> 20);
    }
  }
}
