package io.shardhss.core.procedure.history.feed;

import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import java.time.Clock;
import java.time.Instant;
import java.util.List;

/**
 * Reads the feed with a cursor, which never passes a change that is yet to be published. Its
 * methods block.
 */
public record ChangeFeed(FeedStore store, FeedRetention retention, Clock clock) {

  /** The place before all changes from a time on, whether or not they are kept. */
  public FeedCursor at(Instant time) {
    return end().at(time);
  }

  /** The place before the oldest item that is offered. */
  public FeedCursor oldest() {
    FeedCursor first = FeedCursor.first(end().begun());
    FeedCursor offered = first.at(clock.instant().minus(retention.offered()));
    return first.isBefore(offered) ? offered : first;
  }

  /** It is refused if changes after the cursor may be missing. */
  public Outcome<FeedPage> read(FeedCursor after, int limit) {
    FeedCursor end = end();
    FeedCursor first = FeedCursor.first(end.begun());
    if (after.begun() != end.begun() || after.isBefore(first)) {
      return gone("the feed began anew at " + first.time());
    }
    List<FeedItem> items = after.isBefore(end) ? store.read(after, end, limit) : List.of();
    // Checked after the read, since items expire meanwhile. The clock that set their TTL may
    // differ.
    if (after.time().isBefore(clock.instant().minus(retention.kept()).plus(ClockSkew.MAX))) {
      return gone("the cursor is older than changes.retention");
    }
    if (items.size() == limit) {
      return Outcome.ok(
          new FeedPage(items, new FeedCursor(end.begun(), items.get(limit - 1).change().id())));
    }
    return Outcome.ok(new FeedPage(items, after.isBefore(end) ? end : after));
  }

  private FeedCursor end() {
    return store
        .end()
        .orElseThrow(
            () ->
                UnavailableException.nothingHappened(
                    "a node without changes.retention has ended the feed, which begins anew once"
                        + " all nodes have that setting"));
  }

  private static Outcome<FeedPage> gone(String cause) {
    return Outcome.refused(
        Reason.NOT_FOUND,
        cause
            + ", so changes may be missing; export the subscribers again, and read on without a"
            + " cursor");
  }
}
