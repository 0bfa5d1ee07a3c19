package io.shardhss.diameter.push;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.shardhss.core.entity.watcher.Notification;
import java.time.Duration;

/**
 * Gives up a push to an S-CSCF after repeated failures. Kamailio, for example, never answers a PPR.
 */
final class PushAttempts {
  private static final int MAX = 21;

  /**
   * What a silence counts for. An answer such as a relay's 3002 may be for one, or for an outage.
   */
  private static final int SILENCE = 7;

  private final Cache<Attempt, Integer> counts =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumSize(1_000_000)
          .expireAfterWrite(Duration.ofHours(1))
          .build();

  private record Attempt(Notification.Watch watch, long serial) {}

  /** Notes a failure, and says whether it is the last. */
  boolean areSpent(Notification notification, boolean silence) {
    Attempt attempt = new Attempt(notification.watch(), notification.serial());
    return counts.asMap().merge(attempt, silence ? SILENCE : 1, Integer::sum) >= MAX;
  }
}
