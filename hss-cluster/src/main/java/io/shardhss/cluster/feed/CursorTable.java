package io.shardhss.cluster.feed;

import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.procedure.history.feed.FeedCursor;
import io.shardhss.core.procedure.history.feed.FeedRetention;
import java.util.Optional;

/**
 * Places in the feed, by name. A write that comes late moves one back, which only repeats work. Its
 * methods block.
 */
public final class CursorTable {
  private final Query select;
  private final Query update;

  public CursorTable(Store store) {
    select = store.prepare("SELECT cursor FROM $.change_cursors WHERE name = ?");
    update =
        store.prepare(
            "UPDATE $.change_cursors USING TTL "
                + FeedRetention.LONGEST.kept().toSeconds()
                + " SET cursor = ? WHERE name = ?");
  }

  public Optional<FeedCursor> find(String name) {
    return select.one(name).join().map(row -> row.getString(0)).map(FeedCursor::parse);
  }

  public void put(String name, FeedCursor cursor) {
    update.run(cursor.toString(), name).join();
  }
}
