package io.shardhss.core.procedure.history.feed;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How long the feed offers an item to a reader without a cursor. */
public record FeedRetention(Duration offered) {
  public static final FeedRetention LONGEST = new FeedRetention(Duration.ofDays(365));

  private static final Duration LONGEST_GRACE = Duration.ofHours(1);

  /**
   * An item stays a little longer, or the cursor of the oldest page would expire before it is used.
   */
  public Duration kept() {
    return offered.plus(Collections.min(List.of(offered.dividedBy(10), LONGEST_GRACE)));
  }
}
