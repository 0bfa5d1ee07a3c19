package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.load.report.LoadReport.Comparison;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rates of this checkout and of another commit, one pair for each round. */
record Rounds(List<Double> ours, List<Double> theirs) {
  /**
   * Noise favours either side by turns. It makes the same side lose all of six rounds only once in
   * 64 runs, so that counts as a slowdown, however small it is.
   */
  Comparison compare(String subject, String commit) {
    double[] ratios =
        IntStream.range(0, ours.size())
            .mapToDouble(round -> 100 * ours.get(round) / theirs.get(round))
            .sorted()
            .toArray();
    long lost = Arrays.stream(ratios).filter(percent -> percent < 100).count();
    return new Comparison(
        subject + " against " + commit,
        format(
            "%.0f%% of its rate (rounds from %.0f%% to %.0f%%), slower in %d of %d rounds; %,.0f a"
                + " second against %,.0f",
            median(ratios),
            ratios[0],
            ratios[ratios.length - 1],
            lost,
            ratios.length,
            median(ours),
            median(theirs)),
        "at least 95%, and not slower in every round",
        median(ratios) >= 95 && lost < ratios.length);
  }

  static double median(List<Double> values) {
    return median(values.stream().mapToDouble(Double::doubleValue).sorted().toArray());
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
