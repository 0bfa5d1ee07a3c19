package io.shardhss.diameter.overload;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** RFC 7683 §5.2.1.4. A report is its sequence number, its reduction and its validity. */
class AbatementTest {
  private final Abatement abatement = new Abatement(new AtomicLong()::incrementAndGet);

  @Test
  void aPeerThatObeysIsHeldNearWhatCanBeServed() {
    second(0, 1);
    assertThat(report().get(1)).as("after one refusal").isEqualTo(10);
    for (int second = 0; second < 30; second++) {
      long sent = 3000 * (100 - report().get(1)) / 100;
      second(sent, Math.max(0, sent - 1000));
      assertThat(report().get(1)).isBetween(60L, 68L);
      assertThat(report().get(0)).as("each renewal has a new number").isEqualTo(second + 3L);
    }
  }

  @Test
  void aPeerThatDoesNotObeyIsNeverToldToSendNothing() {
    IntStream.range(0, 30).forEach(second -> second(3000, 3000));
    assertThat(report().get(1)).isEqualTo(95);
  }

  @Test
  void theEndIsToldUnderOneNumberUntilTheLastReportHasLapsed() {
    assertThat(report()).containsExactly(1L, 10L, 10L);
    List<List<Long>> later = new ArrayList<>();
    while (abatement.review()) {
      later.add(report());
    }
    assertThat(later).hasSize(10).containsOnly(List.of(2L, 0L, 0L));
  }

  private void second(long offered, long refused) {
    LongStream.range(0, offered).forEach(n -> abatement.offered());
    LongStream.range(0, refused).forEach(n -> abatement.refused());
    assertThat(abatement.review()).isTrue();
  }

  private List<Long> report() {
    Avps report =
        new Avps().add(Attribute.OC_OLR, abatement.report()).one(Attribute.OC_OLR).group();
    return List.of(
        ByteBuffer.wrap(report.one(Attribute.OC_SEQUENCE_NUMBER).bytes()).getLong(),
        report.one(Attribute.OC_REDUCTION_PERCENTAGE).number(),
        report.one(Attribute.OC_VALIDITY_DURATION).number());
  }
}
