package io.shardhss.core.provisioning;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A bounded wait for somebody else's change to end. */
final class Patience {
  private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(100);

  private final long deadline;
  private long pause = TimeUnit.MILLISECONDS.toNanos(5);

  Patience(Duration limit) {
    deadline = System.nanoTime() + limit.toNanos();
  }

  /** Waits a little, and says whether it is worth trying again. */
  boolean pause() {
    LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(pause / 2, pause));
    pause = Math.min(pause * 2, LONGEST_PAUSE);
    return System.nanoTime() - deadline < 0 && !Thread.currentThread().isInterrupted();
  }
}
