package io.shardhss.cluster.journal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WavesTest {
  private final List<Runnable> timers = new ArrayList<>();
  private final Waves waves = new Waves(timers::add);
  private final List<CompletableFuture<Integer>> writes =
      Stream.generate(CompletableFuture<Integer>::new).limit(40).toList();

  @Test
  void aLoneWriteIsReportedAtOnce() {
    assertThat(waves.join(completedFuture(1))).isCompletedWithValue(1);
  }

  @Test
  void manyAreReportedAQuarterAtATimeEachWithItsOwnEnd() {
    List<CompletableFuture<Integer>> reports = writes.stream().map(waves::join).toList();
    IntStream.range(0, 9).forEach(n -> writes.get(n).complete(n));
    assertThat(reports).noneMatch(CompletableFuture::isDone);
    writes.get(9).completeExceptionally(new IllegalStateException());
    assertThat(reports).filteredOn(CompletableFuture::isDone).hasSize(10);
    assertThat(reports.get(8)).isCompletedWithValue(8);
    assertThat(reports.get(9)).isCompletedExceptionally();
  }

  @Test
  void writesThatHangHoldUpAnotherOnlyForAMoment() {
    writes.forEach(waves::join);
    CompletableFuture<Integer> report = waves.join(completedFuture(1));
    timers.forEach(Runnable::run);
    assertThat(report).isCompletedWithValue(1);
  }
}
