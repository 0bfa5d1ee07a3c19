package io.shardhss.core.procedure.history.feed;

import java.util.List;
import java.util.Optional;

/** The items of the feed, in the order of their ids. Its methods block. */
public interface FeedStore {
  /** The place before which every change has its item. It is absent while there is no feed. */
  Optional<FeedCursor> end();

  /** Whether there is a feed, or the items of an earlier one may be left. */
  boolean wasEverOn();

  /**
   * The first items between two places. There are fewer than {@code limit} only if those are all.
   */
  List<FeedItem> read(FeedCursor after, FeedCursor before, int limit);

  /** Removes the items of these changes. They do not come back if they are published again. */
  void remove(List<EntityChange> changes);
}
