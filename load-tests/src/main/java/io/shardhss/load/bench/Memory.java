package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.load.generator.Expectation;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.LoadReport.Comparison;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The scenario with twenty times the users: all of them warm, and then more than fit. */
record Memory(BenchCluster cluster, Scale scale, LoadReport report) {
  static final int MAX_BYTES_A_USER = 6000;
  private static final String SMALL_HEAP = "-Xmx384m";
  static final String LOADS = "hss_entity_loads_total";

  void run() {
    Participants participants = scale.participants("many", 20 * scale.users(), 0);
    cluster.startNodes(1, Map.of());
    UserProvisioning.of(participants, cluster.api());
    try (Generator generator =
        new Generator(cluster.addresses(), Scale.CONNECTIONS, participants)) {
      generator.seed();
      warm(generator, participants.users() / 10, participants.users());
      cold(generator, participants.users());
    }
  }

  /** A new node holds none of what provisioning has left in memory. */
  private void warm(Generator generator, int few, int many) {
    restart(generator, Map.of());
    Measurement ofFew = mix(generator, few, 4);
    long heapOfFew = cluster.liveHeap();
    Measurement ofMany = mix(generator, many, 1);
    double bytes = (double) (cluster.liveHeap() - heapOfFew) / (many - few) - Scale.SIZE;
    double ratio = ofMany.served() / ofFew.served();
    report.add(
        new Comparison(
            format("%,d users against %,d", many, few),
            format(
                "%.0f%% of the rate, %,.0f bytes of heap a user beyond the data",
                100 * ratio, bytes),
            "at least 80%, at most 6,000 bytes",
            ratio >= 0.8 && bytes <= MAX_BYTES_A_USER));
  }

  private void cold(Generator generator, int users) {
    restart(generator, Map.of("HSS_JAVA_OPTS", SMALL_HEAP));
    LoadPlan plan =
        scale.plan(
            "Sh-Pull with " + SMALL_HEAP, Mix.PULLS, users, scale.step(3, 0), scale.step(2, 0));
    CompletableFuture<List<Long>> heaps =
        cluster.liveHeaps(plan.warmUp(), plan.seconds() - plan.warmUp());
    CompletableFuture<Double> before =
        BenchCluster.after(plan.warmUp(), () -> cluster.metric(LOADS));
    Measurement run =
        report.add(generator.measure(plan, Expectation.LATEST_ITEM, cluster.processes()));
    Comparison level = BenchCluster.level("More users than fit", heaps.join());
    double loads = (cluster.metric(LOADS) - before.join()) / run.seconds().size();
    report.add(
        new Comparison(
            level.subject(),
            format("%s; %,.0f cold reads a second", level.figure(), loads),
            level.target(),
            level.met()));
  }

  private Measurement mix(Generator generator, int users, int warmUp) {
    generator.read(users);
    double loads = cluster.metric(LOADS);
    Measurement run =
        report.add(
            generator.measure(
                scale.peak(
                    format("The mix, %,d users, no watcher", users), Mix.USUAL, users, warmUp),
                Expectation.LATEST_ITEM,
                cluster.processes()));
    if (cluster.metric(LOADS) - loads > users / 100.0) {
      throw new IllegalStateException(
          format("The default heap does not keep %,d users warm on this machine", users));
    }
    return run;
  }

  private void restart(Generator generator, Map<String, String> environment) {
    cluster.startNodes(1, environment);
    generator.moveTo(cluster.addresses(), Scale.CONNECTIONS);
  }
}
