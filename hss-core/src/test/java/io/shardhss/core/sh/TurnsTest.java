package io.shardhss.core.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.Done;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private final Turns<String> turns = new Turns<>();
  private final List<Integer> begun = new ArrayList<>();

  @Test
  void stepsBeginInTheirOrderWithoutWaitingForEachOthersEndsOrForAnotherKey() {
    CompletableFuture<Integer> slow = new CompletableFuture<>();
    turns.take("a", slow, this::begin);
    IntStream.range(1, 20_000).forEach(n -> turns.take("a", completedFuture(n), this::begin));
    turns.take("b", completedFuture(-1), this::begin);
    slow.complete(0);
    assertThat(begun).isEqualTo(IntStream.range(-1, 20_000).boxed().toList());
  }

  @Test
  void aFailedPreparationFailsItsOwnStepAlone() {
    assertThat(
            turns.take(
                "a",
                CompletableFuture.<Integer>failedFuture(new IllegalStateException()),
                this::begin))
        .isCompletedExceptionally();
    turns.take("a", completedFuture(1), this::begin);
    assertThat(begun).containsExactly(1);
  }

  private CompletableFuture<Done> begin(int step) {
    begun.add(step);
    return new CompletableFuture<>();
  }
}
