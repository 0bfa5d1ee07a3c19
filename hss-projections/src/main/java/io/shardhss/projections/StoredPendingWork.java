package io.shardhss.projections;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.core.locating.port.PendingWork;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.history.feed.FeedErasure;
import io.shardhss.projections.notification.Parking;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** Unfinished work is noted among the follow-ups, and then among the parked notifications. */
public record StoredPendingWork(Shards shards, Parking parking, FeedErasure feed)
    implements PendingWork {
  @Override
  public void forgetChanges(SubscriberId id, long revision, List<GroupId> groups) {
    feed.erase(id, revision, groups);
  }

  @Override
  public void forgetParked(List<? extends EntityId> entities, Instant upTo) {
    if (!entities.isEmpty()) {
      parking.forget(List.copyOf(entities), upTo).join();
    }
  }

  @Override
  public void forgetFollowUps(List<? extends EntityId> entities, Instant upTo) {
    entities.stream()
        .collect(
            Collectors.groupingBy(
                EntityKind::of, Collectors.mapping(EntityId::toString, Collectors.toSet())))
        .forEach((kind, names) -> shards.followUps(kind).forget(names, upTo));
  }
}
