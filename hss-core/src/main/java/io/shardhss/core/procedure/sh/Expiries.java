package io.shardhss.core.procedure.sh;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How long subscriptions may last. */
public record Expiries(Optional<Duration> longest, Clock clock) {
  /** Step 4 of §6.1.3.1: as asked, up to the maximum. Diameter counts in whole seconds. */
  public @Nullable Instant grant(@Nullable Instant asked) {
    if (longest.isEmpty()) {
      return asked;
    }
    Instant latest = Instant.ofEpochSecond(clock.instant().plus(longest.get()).getEpochSecond());
    return asked != null && asked.isBefore(latest) ? asked : latest;
  }
}
