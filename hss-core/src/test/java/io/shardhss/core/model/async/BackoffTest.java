package io.shardhss.core.model.async;

import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.fixture.SkippingScheduler;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class BackoffTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final Scheduler scheduler = new SkippingScheduler();
  private int attempts;

  @Test
  void aStepIsRepeatedUntilItsTimeIsUp() {
    assertThat(Backoff.within(SECOND, scheduler).repeat(() -> ++attempts, any -> true))
        .isGreaterThan(10);
    assertThat(Duration.ofNanos(scheduler.nanoTime())).isBetween(SECOND, Duration.ofMillis(1200));
  }

  @Test
  void aFailureThatMayPassIsThrownAfterTheLastAttemptAndAnyOtherAtOnce() {
    Supplier<Done> failing =
        () -> {
          throw new IllegalStateException("attempt " + ++attempts);
        };
    assertThatThrownBy(() -> Backoff.upTo(3, SECOND, scheduler).retry(failing, any -> true))
        .hasMessage("attempt 3");
    assertThatThrownBy(() -> Backoff.upTo(3, SECOND, scheduler).retry(failing, any -> false))
        .hasMessage("attempt 4");
  }

  @Test
  void onlyAnUnavailabilityIsRetriedAsynchronously() {
    CompletableFuture<Done> result =
        Backoff.upTo(5, SECOND, scheduler)
            .retryAsync(
                () ->
                    failedFuture(
                        ++attempts < 3
                            ? UnavailableException.nothingHappened("away")
                            : new IllegalStateException("bug")));
    assertThatThrownBy(result::join).hasRootCauseMessage("bug");
    assertThat(attempts).isEqualTo(3);
  }
}
