package io.shardhss.cluster.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PermitsTest {
  @Test
  void aStepBeyondTheCountWaitsUntilAnotherHasEndedHoweverThatEnds() {
    Permits permits = new Permits(2);
    List<CompletableFuture<Integer>> begun = new ArrayList<>();
    Supplier<CompletableFuture<Integer>> step =
        () -> {
          begun.add(new CompletableFuture<>());
          return begun.get(begun.size() - 1);
        };
    List<CompletableFuture<Integer>> results =
        Stream.generate(() -> permits.run(step, Runnable::run)).limit(4).toList();
    assertThat(begun).hasSize(2);
    begun.get(0).completeExceptionally(new IllegalStateException());
    assertThat(begun).hasSize(3);
    IntStream.range(1, 4).forEach(n -> begun.get(n).complete(n));
    assertThat(results.get(3)).isCompletedWithValue(3);
    permits.run(step, Runnable::run);
    permits.run(step, Runnable::run);
    assertThat(begun).hasSize(6);
  }
}
