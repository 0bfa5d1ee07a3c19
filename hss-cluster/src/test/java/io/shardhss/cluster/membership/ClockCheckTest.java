package io.shardhss.cluster.membership;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockCheckTest {
  @ParameterizedTest
  @CsvSource({
    "0 1000 1000, false", "0 1001 30000, true", "0 -1001 -1001, true",
    "0 0 30000, false", "0 30000, false", "0 -2000 2000, false"
  })
  void aClockIsWrongWhenMostOthersAreOverASecondAwayOnOneSide(String millis, boolean wrong) {
    assertThat(
            new ClockCheck.Offsets(Stream.of(millis.split(" ", -1)).map(Long::valueOf).toList())
                .isOutvoted())
        .isEqualTo(wrong);
  }
}
