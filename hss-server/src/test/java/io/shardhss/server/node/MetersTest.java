package io.shardhss.server.node;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.shardhss.diameter.wire.Result;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetersTest {
  @Test
  void resultsThatPeersMakeUpAddNoSeries() {
    SimpleMeterRegistry meters = new SimpleMeterRegistry();
    Traffic traffic = new Traffic(meters);
    int series = meters.getMeters().size();
    IntStream.range(6000, 7000)
        .forEach(code -> traffic.ended("Sh-Notif", new Result(code, true), 1));
    assertThat(meters.getMeters()).hasSize(series);
    assertThat(meters.counter("hss.requests", "command", "Sh-Notif", "result", "other").count())
        .isEqualTo(1000);
  }

  @Test
  void aSampleNeverWaitsForTheStoreAndAsksItOnceAtATime() {
    List<CompletableFuture<Integer>> asked = new ArrayList<>();
    CachedValue<Integer> sample =
        new CachedValue<>(
            () -> {
              asked.add(new CompletableFuture<>());
              return asked.get(asked.size() - 1);
            },
            Duration.ZERO,
            Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
    assertThat(sample.read(n -> n)).isNaN();
    assertThat(sample.read(n -> n)).isNaN();
    assertThat(asked).hasSize(1);

    asked.get(0).complete(7);
    assertThat(sample.read(n -> n)).isEqualTo(7);
    asked.get(1).completeExceptionally(new IllegalStateException("the store is away"));
    assertThat(sample.read(n -> n)).isNaN();
  }
}
