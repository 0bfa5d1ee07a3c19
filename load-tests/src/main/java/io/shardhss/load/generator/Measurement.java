package io.shardhss.load.generator;

import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;

/**
 * The figures of one run, without its warm-up. Times are milliseconds, and rates are for a second.
 *
 * @param latency by kind of request, and for {@code all}, {@code refused} and {@code notification}
 * @param refusals the other results, by their names
 * @param faults what no correct server does, by kind; the warm-up counts here
 * @param unsent the requests that were due, but that the server did not take in time
 * @param cpuMicros for each process, its CPU time divided by the requests served
 */
public record Measurement(
    String name,
    double offered,
    double served,
    Map<String, Latency> latency,
    Map<String, Long> refusals,
    Map<String, Long> faults,
    long unsent,
    Map<String, Double> cpuMicros,
    List<Second> seconds) {
  /** A summary of a histogram. */
  public record Latency(long count, double p50, double p90, double p99, double p999, double max) {
    static Latency of(Histogram micros) {
      return new Latency(
          micros.getTotalCount(),
          at(micros, 50),
          at(micros, 90),
          at(micros, 99),
          at(micros, 99.9),
          at(micros, 100));
    }

    private static double at(Histogram micros, double percentile) {
      return micros.getValueAtPercentile(percentile) / 1000.0;
    }
  }

  /** The answers that arrived within one second. */
  public record Second(long served, long refused, double p50, double p99) {}

  public Latency latencyOf(String kind) {
    return latency.getOrDefault(kind, new Latency(0, 0, 0, 0, 0, 0));
  }

  public double cpuOf(String process) {
    return cpuMicros.getOrDefault(process, Double.NaN);
  }
}
