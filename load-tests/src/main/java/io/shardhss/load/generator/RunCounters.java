package io.shardhss.load.generator;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.diameter.wire.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;

/** Counts what comes of one run, and shows its progress. One thread uses it at a time. */
public final class RunCounters {
  private static final long SECOND = 1_000_000_000;
  private static final int PROGRESS_EVERY = 10;
  private final String name;
  private final int warmUp;
  private final int length;
  private final Map<String, List<ProcessHandle>> processes;
  private final long start = System.nanoTime();
  private final Map<String, Histogram> latency = new TreeMap<>();
  private final Map<Result, Long> refusals = new HashMap<>();
  private final Map<String, Long> faults = new TreeMap<>();
  private final Map<String, Double> cpuMicros = new TreeMap<>();
  private final List<Measurement.Second> seconds = new ArrayList<>();
  private final Histogram thisSecond = new Histogram(2);
  private long refusedThisSecond;
  private long sent;

  /** {@code processes} are those whose CPU time is of interest, in named groups. */
  public RunCounters(
      String name, int warmUp, int length, Map<String, List<ProcessHandle>> processes) {
    this.name = name;
    this.warmUp = warmUp;
    this.length = length;
    this.processes = Immutable.with(processes, "generator", List.of(ProcessHandle.current()));
    if (warmUp == 0) {
      readCpu(-1);
    }
  }

  /** Closes the seconds that have passed, and says whether the run goes on. */
  public boolean advance(long now) {
    while (seconds.size() < length && now - start >= (seconds.size() + 1) * SECOND) {
      Measurement.Latency summary = Measurement.Latency.of(thisSecond);
      seconds.add(
          new Measurement.Second(summary.count(), refusedThisSecond, summary.p50(), summary.p99()));
      if (seconds.size() % PROGRESS_EVERY == 0) {
        System.out.printf(
            Locale.ROOT,
            "  %s, %d of %d s: %,d served, %,d refused, p99 %.1f ms%n",
            name,
            seconds.size(),
            length,
            summary.count(),
            refusedThisSecond,
            summary.p99());
      }
      thisSecond.reset();
      refusedThisSecond = 0;
      if (seconds.size() == warmUp || seconds.size() == length) {
        readCpu(seconds.size() == warmUp ? -1 : 1);
      }
    }
    return seconds.size() < length;
  }

  long start() {
    return start;
  }

  public void sent() {
    sent += seconds.size() >= warmUp ? 1 : 0;
  }

  public void served(String kind, long nanos) {
    thisSecond.recordValue(nanos / 1000);
    time(kind, nanos);
    time("all", nanos);
  }

  public void refused(Result result, long nanos) {
    refusedThisSecond++;
    if (seconds.size() >= warmUp) {
      refusals.merge(result, 1L, Long::sum);
    }
    time("refused", nanos);
  }

  /** The answers that come after the end count too, since they may well be the slowest. */
  void time(String kind, long nanos) {
    if (seconds.size() >= warmUp) {
      latency.computeIfAbsent(kind, unused -> new Histogram(3)).recordValue(nanos / 1000);
    }
  }

  public void fault(String kind, long count) {
    if (count > 0) {
      faults.merge(kind, count, Long::sum);
    }
  }

  public Measurement conclude(long unsent) {
    if (seconds.size() < length) {
      throw new IllegalStateException(name + " ended early: " + faults);
    }
    List<Measurement.Second> measured = List.copyOf(seconds.subList(warmUp, length));
    double served = measured.stream().mapToLong(Measurement.Second::served).sum();
    Map<String, Measurement.Latency> summaries = new TreeMap<>();
    latency.forEach((kind, micros) -> summaries.put(kind, Measurement.Latency.of(micros)));
    Map<String, Long> named = new TreeMap<>();
    refusals.forEach((result, count) -> named.put(result.toString(), count));
    cpuMicros.replaceAll((process, micros) -> micros / Math.max(1, served));
    return new Measurement(
        name,
        (double) (sent + unsent) / measured.size(),
        served / measured.size(),
        summaries,
        named,
        faults,
        unsent,
        cpuMicros,
        measured);
  }

  private void readCpu(int sign) {
    processes.forEach(
        (group, members) ->
            members.forEach(
                process ->
                    process
                        .info()
                        .totalCpuDuration()
                        .ifPresent(
                            time ->
                                cpuMicros.merge(
                                    group, sign * time.toNanos() / 1000.0, Double::sum))));
  }
}
