package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.load.generator.Expectation;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.LoadReport.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Measures updates with the change feed on and off, in alternating rounds. Each side has its own
 * node and its own Cassandra, and rests while the other is measured.
 */
record FeedCost(BenchCluster off, BenchCluster on, Scale scale, LoadReport report) {
  private static final int ROUNDS = 4;
  private static final double FIRST_WARM_UP = 1;

  /**
   * The feed is published 5 s late, so only a longer warm-up puts all of its work into the round.
   */
  private static final double WARM_UP = 0.25;

  private static final double ROUND = 1.0 / 3;

  /** A feed that fell behind would leave its work until after the round. */
  private static final int MAX_LAG_SECONDS = 10;

  void run() {
    Participants participants = scale.participants("feed", scale.users(), 0);
    try (Generator without = enrol(off, Map.of(), participants);
        Generator with = enrol(on, Map.of("HSS_CHANGES_RETENTION", "1d"), participants)) {
      List<Double> ratesOn = new ArrayList<>();
      List<Double> ratesOff = new ArrayList<>();
      double lag = 0;
      for (int round = 1; round <= ROUNDS; round++) {
        for (boolean feed : List.of(round % 2 == 0, round % 2 == 1)) {
          if (feed) {
            ratesOn.add(measure(round, "on", with, on, off));
            lag = Math.max(lag, on.metric("hss_projection_lag_seconds"));
          } else {
            ratesOff.add(measure(round, "off", without, off, on));
          }
        }
      }
      if (on.api().get("/v1/changes").json().path("items").isEmpty()) {
        throw new IllegalStateException("The feed has no items");
      }
      report.add(
          new Rounds(ratesOn, ratesOff)
              .atLeast(70, "Sh-Update with the change feed, against without"));
      report.add(
          new Comparison(
              "The feed's lag at the end of a round",
              format("up to %.1f s", lag),
              "at most " + MAX_LAG_SECONDS + " s",
              lag <= MAX_LAG_SECONDS));
    }
  }

  private static Generator enrol(
      BenchCluster side, Map<String, String> settings, Participants participants) {
    side.startNodes(1, settings);
    return side.enrol(participants);
  }

  private double measure(
      int round, String label, Generator generator, BenchCluster side, BenchCluster other) {
    if (!other.awaitIdle()) {
      System.out.println("The next round is disturbed: the other side is still busy.");
    }
    LoadPlan plan =
        scale.plan(
            format("Sh-Update, feed %s, round %d", label, round),
            Mix.UPDATES,
            scale.users(),
            scale.step(round == 1 ? FIRST_WARM_UP : WARM_UP, 0),
            scale.step(ROUND, 0));
    return report.add(generator.measure(plan, Expectation.LATEST_ITEM, side.processes())).served();
  }
}
