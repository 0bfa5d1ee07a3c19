package io.shardhss.core.model.authentication;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AkaSequenceTest {
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");

  @Test
  void noNumberComesTwiceWhateverIsRestoredAndWhateverTheCardReports() {
    Random random = new Random(8);
    for (int round = 0; round < 200; round++) {
      Set<Long> issued = new HashSet<>();
      List<AkaSequence> backups = new ArrayList<>(List.of(AkaSequence.NEW));
      AkaSequence sequence = AkaSequence.NEW;
      Instant now = START;
      long restored = 0;
      for (int step = 0; step < 100; step++) {
        now = now.plusSeconds(random.nextInt(3));
        if (random.nextInt(20) == 0) {
          sequence = backups.get(random.nextInt(backups.size()));
          restored = AkaSequence.boundAt(now);
        }
        int count = 1 + random.nextInt(5);
        Optional<AkaSequence> next =
            sequence.advance(
                count,
                now,
                restored,
                Optional.of(random.nextLong(1L << 36)).filter(sqn -> random.nextInt(10) == 0));
        if (next.isPresent()) {
          sequence = next.get();
          backups.add(sequence);
          assertThat(sequence.latest(count, AkaSequence.Use.IMS)).allMatch(issued::add);
        }
      }
      assertThat(issued).isNotEmpty();
    }
  }

  @Test
  void afterAResynchronisationTheCardAcceptsTheNextNumber() {
    Random random = new Random(9);
    for (int round = 0; round < 2000; round++) {
      long card = random.nextLong(1L << random.nextInt(1, 48));
      Instant now = START.plus(Duration.ofDays(random.nextInt(20_000)));
      long next =
          AkaSequence.NEW
              .advance(1, now, 0, Optional.of(card))
              .orElseThrow()
              .latest(1, AkaSequence.Use.EUTRAN)
              .get(0);
      assertThat((next >> 5) - (card >> 5)).isBetween(1L, AkaSequence.DELTA - 1);
    }
  }

  @Test
  void aUserWhoWasNeverFarAheadIsServedAsSoonAsARestoreHasEnded() {
    assertThat(
            AkaSequence.NEW.advance(
                5, START.plusSeconds(10), AkaSequence.boundAt(START), Optional.empty()))
        .isPresent();
  }

  @Test
  void numbersRunOutOnlyFarAheadOfTheClockAndComeBackWithIt() {
    AkaSequence spent =
        AkaSequence.NEW
            .advance((int) AkaSequence.LEAD + 1, START, 0, Optional.empty())
            .orElseThrow();
    assertThat(spent.advance(1, START, 0, Optional.empty())).isEmpty();
    assertThat(spent.advance(1, START.plusSeconds(1), 0, Optional.empty())).isPresent();
  }
}
