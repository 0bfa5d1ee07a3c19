package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;
import static java.util.Objects.requireNonNull;

import io.shardhss.load.bench.BenchCommand.Scenario;
import io.shardhss.load.generator.Expectation;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.Mix;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.LoadReport.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Measures this checkout and another commit in alternating rounds. Each has its own node and its
 * own Cassandra, and the same generator loads both. One side rests while the other is measured.
 */
final class SideBySide {
  /** The least that {@code limits.active-entities} allows. Nine of ten reads are then cold. */
  private static final int FEW_ENTITIES = 1000;

  private static final double ROUND_WARM_UP = 0.05;
  private static final double ROUND = 1.0 / 3;

  private final Side ours;
  private final Side theirs;
  private final Scale scale;
  private final int rounds;
  private final LoadReport report;
  private final Participants participants;

  private record Side(String name, BenchCluster cluster) {}

  SideBySide(
      BenchCluster ours,
      BenchCluster theirs,
      String commit,
      Scale scale,
      int rounds,
      LoadReport report) {
    this.ours = new Side("this checkout", ours);
    this.theirs = new Side(commit, theirs);
    this.scale = scale;
    this.rounds = rounds;
    this.report = report;
    participants = scale.participants("load", scale.users(), 1);
  }

  void run(Set<Scenario> scenarios) {
    restart(Map.of());
    if (scenarios.contains(Scenario.MEMORY) || scenarios.contains(Scenario.PEAKS)) {
      Map<Side, Generator> generators = onBoth(side -> side.cluster().enrol(participants));
      try {
        if (scenarios.contains(Scenario.MEMORY)) {
          memory(generators);
        }
        if (scenarios.contains(Scenario.PEAKS)) {
          peaks(generators);
        }
      } finally {
        generators.values().forEach(Generator::close);
      }
    }
    if (scenarios.contains(Scenario.STORM)) {
      Map<Side, Registrations> phones = onBoth(side -> new Registrations(side.cluster(), scale));
      try {
        compare("Registrations", Mix.UPDATES, 2, (side, plan) -> of(side, phones).measure(plan));
      } finally {
        phones.values().forEach(Registrations::close);
      }
    }
    if (scenarios.contains(Scenario.IMPORT)) {
      imports();
    }
  }

  /**
   * Each side warms up in round 0. The offline import comes last, since it needs the node stopped.
   */
  private void imports() {
    Map<Side, List<Double>> rates = Map.of(ours, new ArrayList<>(), theirs, new ArrayList<>());
    List.of(ours, theirs).forEach(side -> SimFile.prepare(side.cluster().api()));
    for (int round = 0; round <= rounds; round++) {
      for (Side side : order(round)) {
        awaitRestOfOther(side);
        of(side, rates)
            .add(
                SimFile.write(side.cluster(), round * scale.users(), scale.users())
                    .time(
                        format("Import, %s, round %d", side.name(), round),
                        side.cluster()::startImport));
      }
    }
    List<Double> former = of(theirs, rates).subList(1, rounds + 1);
    report.add(
        new Rounds(of(ours, rates).subList(1, rounds + 1), former)
            .compare("Import", theirs.name()));

    ours.cluster().stopNodes();
    awaitRestOfOther(ours);
    double offline =
        SimFile.write(ours.cluster(), (rounds + 1) * scale.users(), 20 * scale.users())
            .time("Offline import", file -> ours.cluster().startOfflineImport(file, Map.of()));
    double times = offline / Rounds.median(former);
    report.add(
        new Comparison(
            "Offline import against the import of " + theirs.name(),
            format("%.1f times its rate; %,.0f rows a second", times, offline),
            "at least 10 times",
            times >= 10));
  }

  /** It comes first, while the logs are equally short on both sides. */
  private void memory(Map<Side, Generator> generators) {
    restart(Map.of("HSS_LIMITS_ACTIVE_ENTITIES", Integer.toString(FEW_ENTITIES)));
    reconnect(generators);
    compare("Cold reads", Mix.PULLS, 3, (side, plan) -> coldReads(side, plan, generators));
    restart(Map.of());
    reconnect(generators);
    double bytes = heapOfAUser(ours, generators);
    report.add(
        new Comparison(
            "Heap for a warm user, beyond the data",
            format(
                "%,.0f bytes, and %,.0f in %s",
                bytes, heapOfAUser(theirs, generators), theirs.name()),
            format("at most %,d bytes", Memory.MAX_BYTES_A_USER),
            bytes <= Memory.MAX_BYTES_A_USER));
  }

  private Measurement coldReads(Side side, LoadPlan plan, Map<Side, Generator> generators) {
    double before = side.cluster().metric(Memory.LOADS);
    Measurement run = sh(generators, Expectation.LATEST_ITEM).apply(side, plan);
    double loads = side.cluster().metric(Memory.LOADS) - before;
    if (participants.users() > 2 * FEW_ENTITIES
        && loads < run.served() * run.seconds().size() / 2) {
      throw new IllegalStateException("Most reads of " + side.name() + " were not cold");
    }
    return run;
  }

  private double heapOfAUser(Side side, Map<Side, Generator> generators) {
    int few = participants.users() / 4;
    of(side, generators).read(few);
    long heapOfFew = side.cluster().liveHeap();
    of(side, generators).read(participants.users());
    return (double) (side.cluster().liveHeap() - heapOfFew) / (participants.users() - few)
        - Scale.SIZE;
  }

  private void peaks(Map<Side, Generator> generators) {
    compare("Sh-Pull", Mix.PULLS, 1, sh(generators, Expectation.LATEST_ITEM));
    compare("Sh-Update, no watcher", Mix.UPDATES, 3, sh(generators, Expectation.LATEST_ITEM));
    generators.values().forEach(generator -> generator.watch(participants.users()));
    compare("Sh-Update, one watcher", Mix.UPDATES, 1, sh(generators, Expectation.WATCHED));
  }

  private void compare(
      String subject, Mix mix, double warmUp, BiFunction<Side, LoadPlan, Measurement> load) {
    Map<Side, List<Double>> rates = Map.of(ours, new ArrayList<>(), theirs, new ArrayList<>());
    for (int round = 1; round <= rounds; round++) {
      for (Side side : order(round)) {
        LoadPlan plan =
            scale.plan(
                format("%s, %s, round %d", subject, side.name(), round),
                mix,
                participants.users(),
                scale.step(round == 1 ? warmUp : ROUND_WARM_UP, 0),
                scale.step(ROUND, 0));
        awaitRestOfOther(side);
        of(side, rates).add(report.add(load.apply(side, plan)).served());
      }
    }
    report.add(new Rounds(of(ours, rates), of(theirs, rates)).compare(subject, theirs.name()));
  }

  /** The side that goes first changes with each round, so that a drift favours neither. */
  private List<Side> order(int round) {
    return round % 2 == 1 ? List.of(theirs, ours) : List.of(ours, theirs);
  }

  private void awaitRestOfOther(Side side) {
    Side other = side.equals(ours) ? theirs : ours;
    if (!other.cluster().awaitIdle()) {
      System.out.println("The next round is disturbed: " + other.name() + " is still busy.");
    }
  }

  private static BiFunction<Side, LoadPlan, Measurement> sh(
      Map<Side, Generator> generators, Expectation expected) {
    return (side, plan) -> of(side, generators).measure(plan, expected, side.cluster().processes());
  }

  private void restart(Map<String, String> environment) {
    List.of(ours, theirs).forEach(side -> side.cluster().startNodes(1, environment));
  }

  private static void reconnect(Map<Side, Generator> generators) {
    generators.forEach(
        (side, generator) -> generator.moveTo(side.cluster().addresses(), Scale.CONNECTIONS));
  }

  private <T> Map<Side, T> onBoth(Function<Side, T> preparation) {
    return Map.of(ours, preparation.apply(ours), theirs, preparation.apply(theirs));
  }

  private static <T> T of(Side side, Map<Side, T> both) {
    return requireNonNull(both.get(side));
  }
}
