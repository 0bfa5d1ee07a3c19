package io.shardhss.load.bench;

import static io.shardhss.load.bench.BenchCluster.cpuOf;
import static io.shardhss.load.report.Plot.format;

import io.shardhss.load.report.LoadReport;
import io.shardhss.load.report.LoadReport.Comparison;
import io.shardhss.load.rig.Program;
import io.shardhss.load.rig.Waiting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** {@code hss import} of a SIM vendor's file in two sizes, beside the bare identity claims. */
record Imports(BenchCluster cluster, Scale scale, LoadReport report) {
  /** The IMSI, the MSISDN, the private identity and three public ones. */
  private static final int CLAIMS_A_ROW = 6;

  /** A node fills its share of any heap with entities, and is level only from then on. */
  private static final String HEAP = "-Xmx512m";

  /** The parts of the large file at which the heaps are read. */
  private static final List<Double> MARKS = List.of(0.35, 0.7);

  /** A reading finds the importer anywhere between two batches. */
  private static final long BATCH_BYTES = 4 << 20;

  private static final Duration POLL = Duration.ofMillis(200);

  private record Run(int rows, double seconds, List<Long> importer, List<Long> node) {
    double rate() {
      return rows / seconds;
    }
  }

  void run() {
    int few = 2 * scale.users();
    cluster.startNodes(1, Map.of("HSS_JAVA_OPTS", HEAP));
    SimFile.prepare(cluster.api());
    Run small;
    Run large;
    try (Baseline claims = new Baseline(cluster.cassandra(), Baseline.Shape.claims())) {
      claims.fill((long) few * CLAIMS_A_ROW);
      load("Warming up", 0, 2 * few, List.of());
      small = compare(claims, 2 * few, few, List.of());
      large = compare(claims, 3 * few, 10 * few, MARKS);
    }
    report.add(
        new Comparison(
            "Time a row",
            format(
                "%.2f ms among %,d, %.2f ms among %,d",
                1000 / small.rate(), small.rows(), 1000 / large.rate(), large.rows()),
            "at most 25% more",
            small.rate() <= 1.25 * large.rate()));
    report.add(
        new Comparison(
            "The importer's heap",
            BenchCluster.level("", large.importer()).figure(),
            "level within one batch, 4 MiB",
            large.importer().get(1) <= large.importer().get(0) + BATCH_BYTES));
    report.add(BenchCluster.level("The node's heap, with " + HEAP, large.node()));
  }

  /** A file's claims alone, and then its import. Both run to their end, from a store at rest. */
  private Run compare(Baseline claims, int first, int rows, List<Double> marks) {
    // The node writes the end of each change some ten seconds later; the claims must not pay.
    Waiting.pause(Duration.ofSeconds(scale.seconds() / 2));
    claims.emptyPaxosLog();
    Map<String, Duration> cpu = cpuSoFar();
    long start = System.nanoTime();
    claims.fill((long) rows * CLAIMS_A_ROW);
    double bare = rows / conclude("Bare claims", rows, start, cpu);
    claims.emptyPaxosLog();
    Run run = load("Import", first, rows, marks);
    report.add(
        new Comparison(
            format("Import of %,d rows against their bare claims", rows),
            format(
                "%.0f%% of the rate: %,.0f rows a second against %,.0f",
                100 * run.rate() / bare, run.rate(), bare),
            "at least 50%",
            run.rate() >= bare / 2));
    return run;
  }

  private Run load(String name, int first, int rows, List<Double> marks) {
    Path file = SimFile.write(cluster, first, rows).path();
    Map<String, Duration> cpu = cpuSoFar();
    List<Long> importerHeaps = new ArrayList<>();
    List<Long> nodeHeaps = new ArrayList<>();
    long start = System.nanoTime();
    Program importer = cluster.startImport(file);
    while (importer.isRunning()) {
      cpu.merge("importer", cpuOf(List.of(importer.handle())), Imports::longer);
      int mark = nodeHeaps.size();
      if (mark < marks.size() && exists(first + (int) (marks.get(mark) * rows))) {
        importerHeaps.add(BenchCluster.liveHeap(importer));
        nodeHeaps.add(cluster.liveHeap());
      }
      Waiting.pause(POLL);
    }
    if (importer.awaitExit() != 0 || nodeHeaps.size() < marks.size()) {
      throw new IllegalStateException("The import did not go as planned: " + importer.output());
    }
    return new Run(rows, conclude(name, rows, start, cpu), importerHeaps, nodeHeaps);
  }

  /** Negated, so that {@link #conclude} need only add. */
  private Map<String, Duration> cpuSoFar() {
    Map<String, Duration> cpu = new TreeMap<>();
    cluster.processes().forEach((group, members) -> cpu.put(group, cpuOf(members).negated()));
    return cpu;
  }

  /** Prints what a run has cost, and gives its seconds. */
  private double conclude(String name, int rows, long start, Map<String, Duration> cpu) {
    double seconds = (System.nanoTime() - start) / 1e9;
    cluster
        .processes()
        .forEach((group, members) -> cpu.merge(group, cpuOf(members), Duration::plus));
    System.out.println(
        format(
            "%s: %,d rows in %.1f s.%n  CPU a row: %s.",
            name,
            rows,
            seconds,
            cpu.entrySet().stream()
                .map(it -> format("%s %,d µs", it.getKey(), it.getValue().toNanos() / 1000 / rows))
                .collect(Collectors.joining(", "))));
    return seconds;
  }

  private boolean exists(int row) {
    return cluster.api().get("/v1/identities/tel%3A%2B" + SimFile.msisdn(row)).status() == 200;
  }

  private static Duration longer(Duration one, Duration other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
