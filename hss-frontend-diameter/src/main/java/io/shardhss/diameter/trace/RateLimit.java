package io.shardhss.diameter.trace;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Lets a fixed number of events of each kind pass per second, in constant memory. It limits the
 * description of refusals, which costs more than the refusals themselves.
 */
final class RateLimit {
  static final int PER_SECOND = 100;

  /** Kinds whose hashes meet share their quota. */
  private static final int SLOTS = 251;

  /** Each holds the number of its next pass. The passes of second s begin at s * PER_SECOND. */
  private final AtomicLongArray next = new AtomicLongArray(SLOTS);

  boolean admits(int kind, long second) {
    int slot = Math.floorMod(kind, SLOTS);
    long first = second * PER_SECOND;
    long last = first + PER_SECOND;
    // A number beyond the last was given before the clock was set back.
    return next.get(slot) != last
        && next.getAndUpdate(slot, n -> n < first || n > last ? first + 1 : Math.min(n + 1, last))
            != last;
  }
}
