package io.shardhss.core.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** What all parts of one run share. */
record Environment(EventLoop loop, RandomGenerator random, Faults faults, RunReport report) {
  static Environment of(long seed) {
    EventLoop loop = new EventLoop();
    RandomGenerator random = new SplittableRandom(seed);
    return new Environment(loop, random, new Faults(random), new RunReport(loop::nanos));
  }

  <T> T anyOf(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }
}
