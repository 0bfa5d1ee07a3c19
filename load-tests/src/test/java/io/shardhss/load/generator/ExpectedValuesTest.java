package io.shardhss.load.generator;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedValuesTest {
  private final ExpectedValues expectedValues = new ExpectedValues(1);

  @Test
  void aReadMayShowAnUpdateUnderWayAcrossTheWrapButNothingOlderOrLater() {
    expectedValues.learn(0, 65_535);
    assertThat(expectedValues.beginUpdate(0, 0)).isEqualTo(1);
    assertThat(
            IntStream.of(65_534, 65_535, 1, 2)
                .filter(seen -> expectedValues.allows(0, 65_535, seen)))
        .containsExactly(65_535, 1);
    assertThat(expectedValues.freeFrom(0, 1)).isNegative();
  }

  @Test
  void aWatcherThatSkipsValuesHasWaitedSinceTheFirstOfThem() {
    for (int time = 1; time <= 7; time++) {
      expectedValues.beginUpdate(0, time);
      expectedValues.endUpdate(0, Result.SUCCESS);
    }
    assertThat(IntStream.of(6, 4, 0).mapToObj(held -> expectedValues.timeOfOldestAfter(0, held)))
        .containsExactly(7L, 5L, 3L);
  }

  @Test
  void outOfSyncIsPossibleOnlyAfterAnUpdateInDoubt() {
    assertThat(
            Stream.of(
                    Result.TOO_BUSY,
                    Result.TRANSPARENT_DATA_OUT_OF_SYNC,
                    Result.UNABLE_TO_COMPLY,
                    Result.TOO_BUSY,
                    Result.TRANSPARENT_DATA_OUT_OF_SYNC)
                .map(
                    result -> {
                      expectedValues.beginUpdate(0, 0);
                      return expectedValues.endUpdate(0, result);
                    }))
        .containsExactly(true, false, true, true, true);
    assertThat(expectedValues.known(0)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.01", "0.5, 0.091", "1, 0.501", "2, 0.99"})
  void skewGivesTheFirstHundredthOfTheUsersItsShareOfThePowerLaw(double skew, double share) {
    LoadPlan plan = new LoadPlan("", Mix.USUAL, 10_000, skew, 1, List.of());
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            IntStream.generate(() -> plan.drawUser(random))
                    .limit(100_000)
                    .filter(user -> user < 100)
                    .count()
                / 100_000.0)
        .isBetween(share - 0.005, share + 0.005);
  }
}
