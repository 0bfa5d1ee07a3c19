package io.shardhss.load.bench;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import java.util.List;

/**
 * The sizes of a benchmark.
 *
 * @param seconds the length of a run; all other times follow from it
 * @param overloads how often the node is overloaded
 */
record Scale(int users, int seconds, int overloads) {
  static final Scale FULL = new Scale(10_000, 30, 3);

  /** Shows that everything runs. Its figures mean nothing. */
  static final Scale BRIEF = new Scale(300, 1, 1);

  static final int IN_FLIGHT = 256;
  static final int CONNECTIONS = 4;
  static final int SIZE = 1024;

  Participants participants(String name, int count, int watchers) {
    return new Participants(
        "sip:" + name + "-#######@ims.test",
        count,
        new HostName(name + ".ims.test"),
        watchers,
        new HostName("ims.test"),
        SIZE);
  }

  /** A closed loop. {@code warmUp} counts lengths of a run. */
  LoadPlan peak(String name, Mix mix, int count, double warmUp) {
    return plan(name, mix, count, step(warmUp, 0), step(1, 0));
  }

  LoadPlan plan(String name, Mix mix, int count, LoadPlan.Step... steps) {
    return new LoadPlan(name, mix, count, 0, IN_FLIGHT, List.of(steps));
  }

  LoadPlan.Step step(double lengths, double rate) {
    return new LoadPlan.Step((int) Math.ceil(lengths * seconds), rate);
  }
}
