package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.load.generator.Expectation;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.LoadReport.Comparison;
import java.util.Map;

/** The same active users among ten times as many subscribers, and among a hundred times as many. */
record Million(BenchCluster cluster, Scale scale, LoadReport report) {
  /** Other scenarios leave their subscribers in the usual one. */
  private static final Map<String, String> KEYSPACE = Map.of("HSS_CASSANDRA_KEYSPACE", "million");

  private record Stage(int subscribers, double loaded, double served, long heap) {}

  void run() {
    Participants active =
        new Participants(
            SimFile.USERS,
            scale.users(),
            new HostName("million.ims.test"),
            0,
            new HostName("ims.test"),
            Scale.SIZE);
    cluster.startNodes(1, Immutable.with(KEYSPACE, "HSS_CLUSTER_WARM_UP", "0s"));
    SimFile.prepare(cluster.api());
    cluster.api().admit(active.server().name());

    Stage few = grow(active, 0, 10 * scale.users());
    Stage many = grow(active, few.subscribers(), 100 * scale.users());
    String subject =
        format(" among %,d subscribers against %,d", many.subscribers(), few.subscribers());
    report.add(
        new Comparison(
            "The mix" + subject,
            format("%.0f%% of the rate", 100 * many.served() / few.served()),
            "at least 80%",
            many.served() >= 0.8 * few.served()));
    report.add(
        new Comparison(
            "The live heap" + subject,
            format("%,d MiB against %,d MiB", many.heap() >> 20, few.heap() >> 20),
            "level within 10%",
            many.heap() <= 1.1 * few.heap()));
    report.add(
        new Comparison(
            "The offline import" + subject,
            format("%,.0f rows a second against %,.0f", many.loaded(), few.loaded()),
            "no slower for each row",
            many.loaded() >= few.loaded()));
  }

  private Stage grow(Participants active, int from, int to) {
    cluster.stopNodes();
    double loaded =
        SimFile.write(cluster, from, to - from)
            .time("Offline import", file -> cluster.startOfflineImport(file, KEYSPACE));
    cluster.startNodes(1, KEYSPACE);
    cluster.awaitIdle();
    try (Generator generator = new Generator(cluster.addresses(), Scale.CONNECTIONS, active)) {
      generator.seed();
      Measurement mix =
          report.add(
              generator.measure(
                  scale.peak(
                      format("The mix, no watcher, %,d subscribers", to),
                      Mix.USUAL,
                      active.users(),
                      3),
                  Expectation.LATEST_ITEM,
                  cluster.processes()));
      return new Stage(to, loaded, mix.served(), cluster.liveHeap());
    }
  }
}
