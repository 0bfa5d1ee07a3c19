package io.shardhss.load.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.load.report.LoadReport.Comparison;
import java.util.List;
import org.junit.jupiter.api.Test;

class RoundsTest {
  @Test
  void aSmallSlowdownShowsThroughAMachineThatDrifts() {
    Comparison found =
        new Rounds(List.of(970.0, 1900.0, 490.0), List.of(1000.0, 2000.0, 500.0))
            .compare("Reads", "abc");

    assertThat(found.met()).isFalse();
    assertThat(found.figure())
        .startsWith("97% of its rate (rounds from 95% to 98%), slower in 3 of 3 rounds");
  }

  @Test
  void oneLuckyRoundDoesNotHideALargeSlowdown() {
    Rounds rounds = new Rounds(List.of(500.0, 1010.0, 500.0), List.of(1000.0, 1000.0, 1000.0));

    assertThat(rounds.compare("Reads", "abc").met()).isFalse();
  }

  @Test
  void noiseThatFavoursEitherSideIsNoSlowdown() {
    Comparison found =
        new Rounds(List.of(840.0, 1100.0), List.of(1000.0, 1000.0)).compare("Reads", "abc");

    assertThat(found.met()).isTrue();
    assertThat(found.figure()).startsWith("97% of its rate");
  }
}
