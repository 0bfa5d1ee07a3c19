package io.shardhss.core.locating;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.value.Done;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyedSequencerTest {
  private final KeyedSequencer<String> turns = new KeyedSequencer<>();
  private final List<Integer> begun = new ArrayList<>();

  @Test
  void stepsBeginInTheirOrderWithoutWaitingForEachOthersEndsOrForAnotherKey() {
    CompletableFuture<Integer> slow = new CompletableFuture<>();
    turns.take("a", KeyedSequencer.Order.IN_TURN, slow, this::begin);
    IntStream.range(1, 20_000)
        .forEach(
            n -> turns.take("a", KeyedSequencer.Order.IN_TURN, completedFuture(n), this::begin));
    turns.take("b", KeyedSequencer.Order.IN_TURN, completedFuture(-1), this::begin);
    slow.complete(0);
    assertThat(begun).isEqualTo(IntStream.range(-1, 20_000).boxed().toList());
  }

  @Test
  void aFailedPreparationFailsItsOwnStepAlone() {
    assertThat(
            turns.take(
                "a",
                KeyedSequencer.Order.IN_TURN,
                CompletableFuture.<Integer>failedFuture(new IllegalStateException()),
                this::begin))
        .isCompletedExceptionally();
    turns.take("a", KeyedSequencer.Order.IN_TURN, completedFuture(1), this::begin);
    assertThat(begun).containsExactly(1);
  }

  @Test
  void aStepThatGoesAloneHoldsUpTheNextUntilItHasEnded() {
    CompletableFuture<Done> first = new CompletableFuture<>();
    turns.take("a", KeyedSequencer.Order.ALONE, completedFuture(0), step -> first);
    turns.take("a", KeyedSequencer.Order.IN_TURN, completedFuture(1), this::begin);
    turns.take("a", KeyedSequencer.Order.FREE, completedFuture(2), this::begin);
    first.complete(Done.DONE);
    assertThat(begun).containsExactly(2, 1);
  }

  private CompletableFuture<Done> begin(int step) {
    begun.add(step);
    return new CompletableFuture<>();
  }
}
