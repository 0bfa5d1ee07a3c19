package io.shardhss.load.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.load.generator.Measurement;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A folder with {@code report.html} and {@code results.json}. It is whole after every run. */
public final class LoadReport {
  private final Path folder;
  private final Map<String, String> setting;
  private final List<Comparison> comparisons = new ArrayList<>();
  private final List<Measurement> runs = new ArrayList<>();
  private final StringBuilder plots = new StringBuilder();

  /** A figure beside its target. */
  public record Comparison(String subject, String figure, String target, boolean met) {}

  public LoadReport(Path folder, String command) {
    this.folder = folder;
    com.sun.management.OperatingSystemMXBean system =
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
    setting =
        new TreeMap<>(
            Map.of(
                "command", command,
                "began", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                "machine",
                    Plot.format(
                        "%d cores, %.0f GiB, %s %s, Java %s",
                        system.getAvailableProcessors(),
                        system.getTotalMemorySize() / (double) (1 << 30),
                        system.getName(),
                        system.getArch(),
                        Runtime.version())));
    save();
  }

  /** A folder in {@code parent} that is named for the present moment. */
  public static Path freshFolder(String parent) {
    return Path.of(
        parent, Instant.now().truncatedTo(ChronoUnit.SECONDS).toString().replace(":", ""));
  }

  public Measurement add(Measurement run) {
    runs.add(run);
    System.out.println(run.name() + ": " + String.join("\n  ", summary(run)));
    save();
    return run;
  }

  public void add(Comparison comparison) {
    comparisons.add(comparison);
    System.out.println(
        comparison.subject()
            + ": "
            + comparison.figure()
            + " ("
            + (comparison.met() ? "met" : "missed")
            + ": "
            + comparison.target()
            + ")");
    save();
  }

  /** Plots latency against load, in the report and as {@code latency.svg}. */
  public void addCurve(List<Measurement> steps) {
    Plot plot = new Plot("Latency in ms, against requests served a second", "", true);
    BiFunction<String, ToDoubleFunction<Measurement.Latency>, List<Plot.Point>> points =
        (kind, figure) ->
            steps.stream()
                .filter(run -> run.latencyOf(kind).count() > 0)
                .map(run -> new Plot.Point(run.served(), figure.applyAsDouble(run.latencyOf(kind))))
                .toList();
    String svg =
        plot.line("pull, median", points.apply("pull", Measurement.Latency::p50))
            .line("pull, p99", points.apply("pull", Measurement.Latency::p99))
            .line("update, p99", points.apply("update", Measurement.Latency::p99))
            .line(
                "update to notification, p99",
                points.apply("notification", Measurement.Latency::p99))
            .svg();
    plots.append(svg);
    write("latency.svg", svg);
    save();
  }

  /** Says where the report is, and gives the exit status. A missed target is no fault. */
  public int conclude() {
    System.out.println("The report is " + folder.resolve("report.html") + ".");
    return runs.stream().allMatch(run -> run.faults().isEmpty() && run.served() > 0) ? 0 : 1;
  }

  private static List<String> summary(Measurement run) {
    List<String> lines = new ArrayList<>();
    lines.add(Plot.format("%,.0f served a second, of %,.0f offered.", run.served(), run.offered()));
    lines.add(
        "CPU a request: "
            + run.cpuMicros().entrySet().stream()
                .map(cpu -> Plot.format("%s %.1f µs", cpu.getKey(), cpu.getValue()))
                .collect(Collectors.joining(", "))
            + ".");
    run.latency()
        .forEach(
            (kind, time) ->
                lines.add(
                    Plot.format(
                        "%s: %,d, median %.1f ms, p99 %.1f ms, at most %.0f ms.",
                        kind, time.count(), time.p50(), time.p99(), time.max())));
    run.refusals()
        .forEach((result, count) -> lines.add(Plot.format("%,d times %s.", count, result)));
    if (run.unsent() > 0) {
      lines.add(Plot.format("%,d requests could not be sent in time.", run.unsent()));
    }
    run.faults().forEach((fault, count) -> lines.add(Plot.format("Fault: %,d %s.", count, fault)));
    return lines;
  }

  private void save() {
    StringBuilder page = new StringBuilder(DrillReport.head("Load"));
    setting.values().forEach(line -> page.append(DrillReport.paragraph(line)));
    page.append("<table>");
    comparisons.forEach(
        row ->
            page.append(
                Plot.format(
                    "<tr><th>%s<td>%s<td class='%s'>%s: %s\n",
                    DrillReport.escaped(row.subject()),
                    DrillReport.escaped(row.figure()),
                    row.met() ? "passed" : "failed",
                    row.met() ? "met" : "missed",
                    DrillReport.escaped(row.target()))));
    page.append("</table>").append(plots);
    for (Measurement run : runs) {
      page.append("<h2>").append(DrillReport.escaped(run.name())).append("</h2>");
      summary(run).forEach(line -> page.append(DrillReport.paragraph(line)));
      List<Measurement.Second> seconds = run.seconds();
      page.append(
          new Plot("Answers a second", " s", false)
              .series("served", seconds.stream().mapToDouble(Measurement.Second::served))
              .series("refused", seconds.stream().mapToDouble(Measurement.Second::refused))
              .svg());
      page.append(
          new Plot("Latency of those served, in ms", " s", true)
              .series("median", seconds.stream().mapToDouble(Measurement.Second::p50))
              .series("p99", seconds.stream().mapToDouble(Measurement.Second::p99))
              .svg());
    }
    write("report.html", page.toString());
    write(
        "results.json",
        new ObjectMapper()
            .valueToTree(
                new TreeMap<>(Map.of("setting", setting, "comparisons", comparisons, "runs", runs)))
            .toPrettyString());
  }

  private void write(String name, String text) {
    try {
      Files.writeString(Files.createDirectories(folder).resolve(name), text);
    } catch (IOException failure) {
      throw new IllegalStateException(
          "The report cannot be written to " + folder + ": " + failure, failure);
    }
  }
}
