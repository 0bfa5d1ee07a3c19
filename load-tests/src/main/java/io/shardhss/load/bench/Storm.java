package io.shardhss.load.bench;

import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.Plot;
import java.util.Map;

/** A registration storm on Cx, beside the store's baseline. */
record Storm(BenchCluster cluster, Scale scale, LoadReport report) {
  /** The sequence number with the S-CSCF's name, the registration, and its end. */
  private static final int WRITES = 3;

  void run() {
    cluster.startNodes(1, Map.of());
    Measurement storm;
    try (Registrations phones = new Registrations(cluster, scale)) {
      storm =
          report.add(phones.measure(scale.peak("Registrations", Mix.UPDATES, scale.users(), 5)));
      afterARestart(phones, storm);
    }
    Measurement store =
        report.add(
            Inserts.measure(
                cluster.cassandra(),
                Baseline.Shape.items(scale.participants("storm", scale.users(), 0)),
                scale.peak("The store", Mix.UPDATES, scale.users(), 1),
                Map.of("cassandra", cluster.storeProcesses())));
    double share = WRITES * storm.served() / store.served();
    report.add(
        new LoadReport.Comparison(
            "Registrations",
            Plot.format(
                "%,.0f a second, whose writes are %.0f%% of the store's rate",
                storm.served(), 100 * share),
            "none is refused",
            storm.refusals().isEmpty()));
  }

  /** The new node has warmed itself up, but has none of the users in memory. */
  private void afterARestart(Registrations phones, Measurement warm) {
    cluster.startNodes(1, Map.of());
    Measurement first =
        report.add(
            phones.measure(
                scale.plan(
                    "Registrations after a restart",
                    Mix.UPDATES,
                    scale.users(),
                    scale.step(0, 0),
                    scale.step(1.0 / 3, 0))));
    report.add(
        new LoadReport.Comparison(
            Plot.format("Registrations in a node's first %d s", first.seconds().size()),
            Plot.format("%.0f%% of its warm rate", 100 * first.served() / warm.served()),
            "at least 50%",
            first.served() >= warm.served() / 2));
  }
}
