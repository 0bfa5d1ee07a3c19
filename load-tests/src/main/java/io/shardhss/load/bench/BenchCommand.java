package io.shardhss.load.bench;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.value.Checks;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.rig.Build;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the benchmark on this machine. */
@Command(
    name = "bench",
    description = "Starts ShardHSS on this machine, and measures it beside its baselines.")
public final class BenchCommand implements Callable<Integer> {
  private static final Set<Scenario> SIDE_BY_SIDE =
      EnumSet.of(Scenario.MEMORY, Scenario.PEAKS, Scenario.STORM, Scenario.IMPORT);

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "${COMPLETION-CANDIDATES}. Default: all, which takes over an hour.")
  private List<Scenario> chosen = new ArrayList<>();

  @Option(names = "--brief", description = "Few users and short runs, to show that it works.")
  private boolean brief;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "For the report and the logs. Default: a new folder in ./benchmarks.")
  private Path folder = LoadReport.freshFolder("benchmarks");

  @Option(
      names = "--against",
      paramLabel = "COMMIT",
      description =
          "Builds that commit, and runs it and this checkout in alternating rounds. For memory,"
              + " peaks, storm and import.")
  private @Nullable String commit;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How many rounds each side runs with --against, up to 100. Default: 6.")
  private int rounds = 6;

  /** They run in this order. */
  enum Scenario {
    PEAKS,
    OVERLOAD,
    CLUSTER,
    MEMORY,
    STORM,
    UT,
    IMPORT,
    FEED,
    MILLION;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public Integer call() {
    Checks.require(
        !Files.exists(folder.resolve("store")),
        folder + " is left from an earlier run; give another --report");
    Set<Scenario> offered = commit == null ? EnumSet.allOf(Scenario.class) : SIDE_BY_SIDE;
    Set<Scenario> scenarios = chosen.isEmpty() ? offered : EnumSet.copyOf(chosen);
    Checks.require(
        offered.containsAll(scenarios), "--against takes memory, peaks, storm and import");
    Checks.require(rounds >= 1 && rounds <= 100, "--rounds takes a number from 1 to 100");
    Build other = commit == null ? null : Build.of(commit);
    Scale scale = brief ? Scale.BRIEF : Scale.FULL;
    LoadReport report = new LoadReport(folder, LoadCommand.commandLine(requireNonNull(spec)));
    try (BenchCluster cluster = start(Build.own(), folder)) {
      if (other == null) {
        run(scenarios, cluster, scale, report);
      } else {
        try (BenchCluster theirs = start(other.home(), folder.resolve(other.name()))) {
          new SideBySide(cluster, theirs, other.name(), scale, rounds, report).run(scenarios);
        }
      }
    }
    return report.conclude();
  }

  private BenchCluster start(Path home, Path logs) {
    BenchCluster cluster =
        new BenchCluster(home, logs, brief ? Map.of("HSS_CLUSTER_WARM_UP", "0s") : Map.of());
    Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
    cluster.startStore();
    return cluster;
  }

  private void run(Set<Scenario> scenarios, BenchCluster cluster, Scale scale, LoadReport report) {
    if (!Collections.disjoint(
        Set.of(Scenario.PEAKS, Scenario.OVERLOAD, Scenario.CLUSTER), scenarios)) {
      try (Speed speed = new Speed(cluster, scale, report)) {
        if (scenarios.contains(Scenario.PEAKS)) {
          speed.peaks();
        }
        if (scenarios.contains(Scenario.OVERLOAD)) {
          speed.overload();
        }
        if (scenarios.contains(Scenario.CLUSTER)) {
          speed.cluster();
        }
      }
    }
    if (scenarios.contains(Scenario.MEMORY)) {
      new Memory(cluster, scale, report).run();
    }
    if (scenarios.contains(Scenario.STORM)) {
      new Storm(cluster, scale, report).run();
    }
    if (scenarios.contains(Scenario.UT)) {
      new UtFlood(cluster, scale, report).run();
    }
    if (scenarios.contains(Scenario.IMPORT)) {
      new Imports(cluster, scale, report).run();
    }
    if (scenarios.contains(Scenario.FEED)) {
      cluster.stopNodes();
      try (BenchCluster off = start(Build.own(), folder.resolve("feed-off"));
          BenchCluster on = start(Build.own(), folder.resolve("feed-on"))) {
        new FeedCost(off, on, scale, report).run();
      }
    }
    if (scenarios.contains(Scenario.MILLION)) {
      new Million(cluster, scale, report).run();
    }
  }
}
