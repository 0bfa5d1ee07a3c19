package io.shardhss.load.bench;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.load.generator.Expectation;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.generator.Payload;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.Plot;
import io.shardhss.load.rig.Api;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Loads a server that is running. */
@Command(
    name = "load",
    description = "Loads any Sh server, checks its answers, and reports rates and latencies.",
    sortOptions = false,
    showDefaultValues = true)
public final class LoadCommand implements Callable<Integer> {
  private static final int MAX_SECONDS = 86_400;

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--hss",
      split = ",",
      paramLabel = "HOST:PORT",
      defaultValue = "127.0.0.1:3868",
      description = "The Diameter address of a node; repeats.")
  private List<String> nodes = new ArrayList<>();

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "The HTTP API of ShardHSS, to provision with the token in HSS_API_TOKEN. Without it, the"
              + " users and servers must exist.")
  private @Nullable String url;

  @Option(
      names = "--rate",
      split = ",",
      paramLabel = "N",
      defaultValue = "0",
      description =
          "Requests a second; 0 is a closed loop. Several make a plot of latency against load.")
  private List<Integer> rates = new ArrayList<>();

  @Option(
      names = "--in-flight",
      paramLabel = "N",
      description = "The requests under way in a closed loop.")
  private int inFlight = 256;

  @Option(
      names = "--connections",
      paramLabel = "N",
      description = "They are dealt out to the nodes.")
  private int connections = 4;

  @Option(
      names = "--mix",
      paramLabel = "P:U:S",
      description = "The weights of pull, update and subscribe.")
  private String mix = "84:11:5";

  @Option(names = "--users", paramLabel = "N", description = "They are numbered from 0.")
  private int users = 10_000;

  @Option(
      names = "--skew",
      paramLabel = "S",
      description = "Zipf's exponent: 0 is uniform, and 1 strongly skewed.")
  private double skew;

  @Option(names = "--size", paramLabel = "BYTES", description = "Of each user's data.")
  private int size = 1024;

  @Option(
      names = "--watchers",
      paramLabel = "N",
      description = "Further servers, which subscribe to every user.")
  private int watchers = 1;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "Before each run, and left out of its figures.")
  private int warmUp = 30;

  @Option(names = "--seconds", paramLabel = "N", description = "The length of each run.")
  private int seconds = 60;

  @Option(
      names = "--user",
      paramLabel = "URI",
      description = "With # for the digits of a user's number.")
  private String pattern = Participants.USUAL_USERS;

  @Option(
      names = "--origin-host",
      paramLabel = "NAME",
      description = "The watchers are watcher1.NAME and so on.")
  private String server = "load.ims.test";

  @Option(
      names = "--realm",
      paramLabel = "NAME",
      description = "That of the HSS, and of the servers.")
  private String realm = "ims.test";

  @Option(
      names = "--pid",
      split = ",",
      paramLabel = "N",
      description =
          "A process of the server on this machine, whose CPU time is to be reported; repeats.")
  private List<Long> pids = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "DIR",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Default: a new folder in ./benchmarks.")
  private Path folder = LoadReport.freshFolder("benchmarks");

  @Override
  public Integer call() {
    check();
    Mix weights = Mix.parse(mix);
    Participants participants =
        new Participants(pattern, users, new HostName(server), watchers, new HostName(realm), size);
    List<InetSocketAddress> addresses =
        nodes.stream()
            .map(node -> Addresses.resolve(Addresses.parse(node, Peer.USUAL_PORT)))
            .toList();
    Map<String, List<ProcessHandle>> processes =
        Map.of(
            "server",
            pids.stream()
                .map(
                    pid ->
                        ProcessHandle.of(pid)
                            .orElseThrow(
                                () -> new InvalidValueException("There is no process " + pid)))
                .toList());
    LoadReport report = new LoadReport(folder, commandLine(requireNonNull(spec)));
    if (url != null) {
      UserProvisioning.of(participants, Api.at(url));
    }
    try (Generator generator =
        new Generator(addresses, Math.max(connections, addresses.size()), participants)) {
      generator.seed();
      generator.watch(users);
      List<Measurement> runs = new ArrayList<>();
      for (int rate : rates) {
        LoadPlan plan =
            new LoadPlan(
                rate == 0 ? "Closed loop" : Plot.format("%,d a second", rate),
                weights,
                users,
                skew,
                inFlight,
                List.of(new LoadPlan.Step(warmUp, rate), new LoadPlan.Step(seconds, rate)));
        runs.add(report.add(generator.measure(plan, Expectation.WATCHED, processes)));
      }
      if (runs.size() > 1) {
        report.addCurve(
            runs.stream().sorted(Comparator.comparingDouble(Measurement::offered)).toList());
      }
    }
    return report.conclude();
  }

  static String commandLine(CommandSpec spec) {
    return spec.root().name()
        + " "
        + String.join(" ", spec.root().commandLine().getParseResult().originalArgs());
  }

  private void check() {
    rates.forEach(rate -> between("--rate", rate, 0, 10_000_000));
    between("--in-flight", inFlight, 1, 1_000_000);
    between("--connections", connections, 1, 4000);
    between("--users", users, 1, 10_000_000);
    between("--skew", skew, 0, 3);
    between("--size", size, Payload.MIN_SIZE, 1_000_000);
    between("--watchers", watchers, 0, 16);
    between("--warm-up", warmUp, 0, MAX_SECONDS);
    between("--seconds", seconds, 1, MAX_SECONDS);
  }

  static void between(String option, double value, int least, int most) {
    Checks.require(
        value >= least && value <= most,
        Plot.format("%s must lie between %,d and %,d", option, least, most));
  }
}
