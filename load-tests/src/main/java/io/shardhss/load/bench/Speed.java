package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.diameter.wire.Result;
import io.shardhss.load.generator.Expectation;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.LoadReport.Comparison;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.Program;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios with one set of users: the peaks beside their baselines, overload, and three nodes.
 */
final class Speed implements AutoCloseable {
  private static final int RECOVERY_SECONDS = 5;
  private final BenchCluster cluster;
  private final Scale scale;
  private final LoadReport report;
  private final Participants participants;
  private final Generator generator;
  private @Nullable Measurement pulls;
  private @Nullable Measurement mixed;
  private boolean watched;

  Speed(BenchCluster cluster, Scale scale, LoadReport report) {
    this.cluster = cluster;
    this.scale = scale;
    this.report = report;
    participants = scale.participants("load", scale.users(), 1);
    cluster.startNodes(1, Map.of());
    UserProvisioning.of(participants, cluster.api());
    generator = new Generator(cluster.addresses(), Scale.CONNECTIONS, participants);
    generator.seed();
  }

  void peaks() {
    Measurement floor = floor();
    Measurement pull = pulls();
    double rate = pull.served() / floor.served();
    double cpu = pull.cpuOf("server") / floor.cpuOf("server");
    report.add(
        new Comparison(
            "Sh-Pull",
            format("%.0f%% of the floor's rate, %.1f times its CPU", 100 * rate, cpu),
            "at least 25%, at most 3.5 times",
            rate >= 0.25 && cpu <= 3.5));
    double busy = floor.cpuOf("generator") * floor.served() / 1e6;
    report.add(
        new Comparison(
            "The generator",
            format("%.0f%% of one core against the floor", 100 * busy),
            "below 90%",
            busy < 0.9));
    // Two JVMs compile the write path on the cores that run it, which takes them minutes.
    Measurement update =
        run(scale.peak("Sh-Update, no watcher", Mix.UPDATES, participants.users(), 7));
    Measurement store =
        report.add(
            Inserts.measure(
                cluster.cassandra(),
                Baseline.Shape.items(participants),
                scale.peak("The store", Mix.UPDATES, participants.users(), 1),
                Map.of("cassandra", cluster.storeProcesses())));
    watch();
    Measurement told =
        run(scale.peak("Sh-Update, one watcher", Mix.UPDATES, participants.users(), 2));
    double alone = update.served() / store.served();
    double watching = told.served() / store.served();
    report.add(
        new Comparison(
            "Sh-Update",
            format(
                "%.0f%% of the store's rate, %.0f%% with a watcher", 100 * alone, 100 * watching),
            "at least 60% and 35%",
            alone >= 0.6 && watching >= 0.35));
    Measurement half =
        steady("Sh-Update, one watcher, half of peak", Mix.UPDATES, told.served() / 2, 1);
    double lag = half.latencyOf("notification").p99() / half.latencyOf("update").p99();
    report.add(
        new Comparison(
            "Update to notification, p99",
            format("%.2f times the update's own", lag),
            "at most 3 times",
            lag > 0 && lag <= 3));
    double peak = mixed().served();
    report.addCurve(
        IntStream.of(10, 30, 50, 70, 90)
            .mapToObj(
                percent ->
                    steady(
                        "The mix at " + percent + "% of peak",
                        Mix.USUAL,
                        peak * percent / 100,
                        0.5))
            .toList());
  }

  void overload() {
    IntStream.range(0, scale.overloads()).forEach(run -> overloadOnce());
  }

  /** Half of the peak, three times the peak, and half of it again. */
  private void overloadOnce() {
    double peak = mixed().served();
    LoadPlan.Step calm = scale.step(0.5, peak / 2);
    LoadPlan.Step storm = scale.step(2, 3 * peak);
    LoadPlan.Step after = new LoadPlan.Step(RECOVERY_SECONDS + calm.seconds(), calm.rate());
    LoadPlan plan =
        scale.plan("Overload", Mix.USUAL, participants.users(), calm, calm, storm, after);
    CompletableFuture<List<Long>> heaps =
        cluster.liveHeaps(plan.warmUp() + calm.seconds(), storm.seconds());
    Measurement run = run(plan);
    int end = calm.seconds() + storm.seconds();
    double served =
        run.seconds().subList(calm.seconds(), end).stream()
                .mapToLong(Measurement.Second::served)
                .average()
                .orElseThrow()
            / peak;
    boolean answered =
        run.faults().isEmpty()
            && run.unsent() == 0
            && Set.of(Result.TOO_BUSY.toString()).containsAll(run.refusals().keySet());
    report.add(
        new Comparison(
            "Three times the peak offered",
            format(
                "%.0f%% of peak served; %s the others got 3004, with a p99 of %.0f ms",
                100 * served, answered ? "all" : "not all", run.latencyOf("refused").p99()),
            "at least 80%, and all the others",
            served >= 0.8 && answered));
    report.add(generatorUnder(run));
    report.add(BenchCluster.level("The heap under overload", heaps.join()));
    double before = typicalP99(run.seconds().subList(0, calm.seconds()));
    double later =
        typicalP99(run.seconds().subList(end + RECOVERY_SECONDS - 2, end + RECOVERY_SECONDS + 1));
    report.add(
        new Comparison(
            "Latency 5 s after overload",
            format("p99 %.1f ms, and %.1f ms before", later, before),
            "at most twice what it was",
            later <= 2 * before));
  }

  /** The first of the ten minutes warm the new JVMs up. */
  void cluster() {
    Measurement onePull = pulls();
    Measurement one = mixed();
    cluster.startNodes(3, Map.of());
    generator.moveTo(cluster.addresses(), 3 * Scale.CONNECTIONS);
    Measurement three =
        run(
            scale.plan(
                "The mix, three nodes",
                Mix.USUAL,
                participants.users(),
                scale.step(14, 0),
                scale.step(6, 0)));
    Measurement threePull =
        run(scale.peak("Sh-Pull, three nodes", Mix.PULLS, participants.users(), 0.5));
    double mix = three.cpuOf("server") / one.cpuOf("server");
    double pull = threePull.cpuOf("server") / onePull.cpuOf("server");
    report.add(
        new Comparison(
            "Three nodes against one",
            format("%.2f times the CPU for the mix, %.2f for Sh-Pull", mix, pull),
            "at most 1.8 times",
            mix <= 1.8 && pull <= 1.8));
    report.add(
        new Comparison(
            "Three nodes at saturation",
            cluster.runningNodes() + " still up",
            "all",
            cluster.runningNodes() == 3));
  }

  @Override
  public void close() {
    generator.close();
  }

  /** A generator that slows down with its backlog would blame the server for it. */
  private Comparison generatorUnder(Measurement overload) {
    double cost =
        overload.cpuOf("generator")
            * overload.served()
            / (overload.offered() - (double) overload.unsent() / overload.seconds().size());
    double usual = mixed().cpuOf("generator");
    return new Comparison(
        "The generator under overload",
        format("%.1f µs a request sent, and %.1f µs in the closed loop", cost, usual),
        "at most twice as much",
        cost <= 2 * usual);
  }

  private Measurement floor() {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), FreePorts.next());
    try (Program floor = cluster.startFloor(address.getPort(), participants);
        Generator client =
            new Generator(
                List.of(address),
                Scale.CONNECTIONS,
                scale.participants("load", participants.users(), 0))) {
      return report.add(
          client.measure(
              scale.peak("The floor", Mix.PULLS, participants.users(), 1),
              Expectation.ANY_ITEM,
              Map.of("server", List.of(floor.handle()))));
    }
  }

  private Measurement pulls() {
    if (pulls == null) {
      pulls = run(scale.peak("Sh-Pull", Mix.PULLS, participants.users(), 2));
    }
    return pulls;
  }

  private Measurement mixed() {
    if (mixed == null) {
      double warmUp = watched ? 2 : 5;
      watch();
      mixed = run(scale.peak("The mix", Mix.USUAL, participants.users(), warmUp));
    }
    return mixed;
  }

  private void watch() {
    generator.watch(participants.users());
    watched = true;
  }

  private Measurement steady(String name, Mix mix, double rate, double lengths) {
    return run(
        scale.plan(
            name, mix, participants.users(), scale.step(0.2, rate), scale.step(lengths, rate)));
  }

  private Measurement run(LoadPlan plan) {
    return report.add(
        generator.measure(
            plan, watched ? Expectation.WATCHED : Expectation.LATEST_ITEM, cluster.processes()));
  }

  /**
   * The median of the seconds' own p99. A second with a refusal, or without an answer, counts as
   * endless.
   */
  private static double typicalP99(List<Measurement.Second> seconds) {
    return seconds.stream()
        .mapToDouble(
            second ->
                second.served() > 0 && second.refused() == 0
                    ? second.p99()
                    : Double.POSITIVE_INFINITY)
        .sorted()
        .toArray()[seconds.size() / 2];
  }
}
