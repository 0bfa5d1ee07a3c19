package io.shardhss.load.generator;

import java.util.List;
import java.util.SplittableRandom;

/**
 * One run of a load.
 *
 * @param users the run keeps to the first so many
 * @param skew Zipf's exponent; 0 is uniform
 * @param inFlight how many requests a closed loop keeps under way
 * @param steps the first one warms up, and is left out of the figures
 */
public record LoadPlan(
    String name, Mix mix, int users, double skew, int inFlight, List<Step> steps) {
  /** Some seconds at a rate. Rate 0 is a closed loop. */
  public record Step(int seconds, double rate) {}

  public int warmUp() {
    return steps.get(0).seconds();
  }

  public int seconds() {
    return steps.stream().mapToInt(Step::seconds).sum();
  }

  double rateAt(long second) {
    long end = 0;
    for (Step step : steps) {
      end += step.seconds();
      if (second < end) {
        return step.rate();
      }
    }
    return 0;
  }

  /** Draws users, by inverting a power law that is rounded down to their ranks. */
  int drawUser(SplittableRandom random) {
    if (skew == 0) {
      return random.nextInt(users);
    }
    double lot = random.nextDouble();
    double rank =
        skew == 1
            ? Math.pow(users + 1.0, lot)
            : Math.pow(1 + lot * (Math.pow(users + 1.0, 1 - skew) - 1), 1 / (1 - skew));
    return Math.min(users - 1, (int) rank - 1);
  }
}
