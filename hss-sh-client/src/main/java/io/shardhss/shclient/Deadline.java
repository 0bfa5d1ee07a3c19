package io.shardhss.shclient;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** An instant on the monotonic clock, by which some work must end. */
record Deadline(long nanoTime) {
  static Deadline after(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos());
  }

  /** Exponential backoff, less a random part of up to a half. */
  static Deadline afterBackoff(int failures, Duration first, Duration longest) {
    long full = Math.min(longest.toNanos(), first.toNanos() << Math.min(failures, 16));
    return after(Duration.ofNanos(ThreadLocalRandom.current().nextLong(full / 2, full)));
  }

  long nanosLeft() {
    return nanoTime - System.nanoTime();
  }

  boolean hasPassed() {
    return nanosLeft() <= 0;
  }

  /** The earlier of the two. */
  Deadline min(Deadline other) {
    return nanoTime - other.nanoTime < 0 ? this : other;
  }

  void await() throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(nanosLeft());
  }
}
