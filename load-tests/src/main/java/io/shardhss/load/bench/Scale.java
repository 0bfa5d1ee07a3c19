package io.shardhss.load.bench;

import io.shardhss.core.identity.HostName;
import io.shardhss.load.generator.Cast;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Plan;
import java.util.List;

/**
 * The sizes of a benchmark.
 *
 * @param seconds the length of a run; all other times follow from it
 */
record Scale(int users, int seconds) {
  static final Scale FULL = new Scale(10_000, 30);

  /** Shows that everything runs. Its figures mean nothing. */
  static final Scale BRIEF = new Scale(300, 1);

  static final int IN_FLIGHT = 256;
  static final int CONNECTIONS = 4;
  static final int SIZE = 1024;

  Cast cast(String name, int count, int watchers) {
    return new Cast(
        "sip:" + name + "-#######@ims.test",
        count,
        new HostName(name + ".ims.test"),
        watchers,
        new HostName("ims.test"),
        SIZE);
  }

  /** A closed loop. {@code warmUp} counts lengths of a run. */
  Plan peak(String name, Mix mix, int count, double warmUp) {
    return plan(name, mix, count, step(warmUp, 0), step(1, 0));
  }

  Plan plan(String name, Mix mix, int count, Plan.Step... steps) {
    return new Plan(name, mix, count, 0, IN_FLIGHT, List.of(steps));
  }

  Plan.Step step(double lengths, double rate) {
    return new Plan.Step((int) Math.ceil(lengths * seconds), rate);
  }
}
