package io.shardhss.core.locating.port;

import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Instant;
import java.util.List;

/**
 * The rows that remind the cluster of an entity's unfinished work, and so hold its id. Each method
 * blocks, and takes erased entities of one subscriber. It spares the rows that were written after
 * {@code upTo}, since those may belong to a new subscriber with the same id.
 */
public interface PendingWork {
  /** Removes the entities from the notifications that wait for absent servers. */
  void forgetParked(List<? extends EntityId> entities, Instant upTo);

  /** Removes them from the rows that wake the projections. It reads all recent rows. */
  void forgetFollowUps(List<? extends EntityId> entities, Instant upTo);

  /**
   * Removes a deleted subscriber and its groups from the change feed. It needs their logs, so it
   * comes before those go.
   */
  void forgetChanges(SubscriberId id, long revision, List<GroupId> groups);
}
