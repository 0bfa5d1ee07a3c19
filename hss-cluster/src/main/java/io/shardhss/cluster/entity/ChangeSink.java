package io.shardhss.cluster.entity;

import io.shardhss.cluster.journal.Position;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.procedure.history.feed.EntityChange;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Where entities note their changes for the feed, before they write them. */
public interface ChangeSink {
  /**
   * When this ends, the feed is sure to see the changes, and the entry at the position may be
   * written. If it fails, the entry must not be. Run the result once the entry is known to count,
   * which spares the feed a look at the log.
   */
  CompletableFuture<Runnable> note(EntityId entity, Position position, List<EntityChange> changes);
}
