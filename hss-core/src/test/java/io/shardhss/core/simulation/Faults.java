package io.shardhss.core.simulation;

import java.time.Duration;
import java.util.random.RandomGenerator;

/**
 * What a seed does to calls and nodes. Each seed draws its own rates, and leaves some kinds of
 * fault out, so that one kind does not always hide another.
 */
final class Faults {
  private final RandomGenerator random;
  private final double slow;
  private final double stalled;
  private final double dropped;
  private final double repeated;
  private final double crashes;
  private boolean active;

  Faults(RandomGenerator random) {
    this.random = random;
    slow = oneOf(0, 0.03, 0.3);
    stalled = oneOf(0, 0.004, 0.02);
    dropped = oneOf(0, 0.003, 0.02);
    repeated = oneOf(0, 0.05);
    crashes = oneOf(0, 0.002, 0.01);
  }

  void begin() {
    active = true;
  }

  void end() {
    active = false;
  }

  /** How long a message or a write takes. Two of them can overtake each other. */
  Duration delay() {
    return upTo(Duration.ofMillis(happens(slow) ? 400 : 2));
  }

  /** How long a thread stands still before it goes on, as it does in a frozen process. */
  Duration stall() {
    return happens(stalled) ? upTo(Duration.ofSeconds(20)) : Duration.ZERO;
  }

  boolean drops() {
    return happens(dropped);
  }

  boolean repeats() {
    return happens(repeated);
  }

  boolean crashesEntity() {
    return happens(crashes);
  }

  boolean crashesNode() {
    return happens(crashes / 4);
  }

  Duration upTo(Duration limit) {
    return Duration.ofNanos(1 + random.nextLong(limit.toNanos()));
  }

  private boolean happens(double rate) {
    return active && rate > 0 && random.nextDouble() < rate;
  }

  private double oneOf(double... rates) {
    return rates[random.nextInt(rates.length)];
  }
}
