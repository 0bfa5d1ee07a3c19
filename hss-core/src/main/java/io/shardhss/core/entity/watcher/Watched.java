package io.shardhss.core.entity.watcher;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.EntityId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The state of an entity that has watchers. */
public interface Watched {
  Watchers watchers();

  /** The value that a subscription is about, as a notification tells it. */
  Datum valueFor(Subscription subscription);

  /** What the watchers have yet to be told, the oldest debt first. */
  default List<Notification> owed(EntityId id, Instant now) {
    List<Notification> owed = new ArrayList<>();
    for (Watcher watcher : watchers().all()) {
      Watcher.Debt debt = watcher.debt();
      Subscription subscription = watcher.subscription();
      if (debt != null && subscription.isLiveAt(now)) {
        owed.add(
            new Notification(
                id,
                debt.serial(),
                subscription,
                debt.last() == null ? valueFor(subscription) : debt.last()));
      }
    }
    owed.sort(Comparator.comparingLong(Notification::serial));
    return owed;
  }
}
