package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.load.report.LoadReport.Comparison;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rates of this checkout and of what it is compared with, one pair for each round. */
record Rounds(List<Double> ours, List<Double> theirs) {
  /**
   * Noise favours either side by turns. It makes the same side lose all of six rounds only once in
   * 64 runs, so that counts as a slowdown, however small it is.
   */
  Comparison compare(String subject, String commit) {
    return new Comparison(
        subject + " against " + commit,
        figure(),
        "at least 95%, and not slower in every round",
        median(ratios()) >= 95 && lost() < ours.size());
  }

  /** For a feature that is allowed to cost some of the rate. */
  Comparison atLeast(int percent, String subject) {
    return new Comparison(
        subject, figure(), "at least " + percent + "%", median(ratios()) >= percent);
  }

  private String figure() {
    double[] ratios = ratios();
    return format(
        "%.0f%% of its rate (rounds from %.0f%% to %.0f%%), slower in %d of %d rounds; %,.0f a"
            + " second against %,.0f",
        median(ratios),
        ratios[0],
        ratios[ratios.length - 1],
        lost(),
        ratios.length,
        median(ours),
        median(theirs));
  }

  private double[] ratios() {
    return IntStream.range(0, ours.size())
        .mapToDouble(round -> 100 * ours.get(round) / theirs.get(round))
        .sorted()
        .toArray();
  }

  private long lost() {
    return Arrays.stream(ratios()).filter(percent -> percent < 100).count();
  }

  static double median(List<Double> values) {
    return median(values.stream().mapToDouble(Double::doubleValue).sorted().toArray());
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
