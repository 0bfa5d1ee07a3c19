package io.shardhss.core.entity.watcher;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has happened to the watchers of an entity. */
public sealed interface WatchEvent extends Event {
  record Subscribed(Subscription subscription) implements WatchEvent {}

  record Unsubscribed(List<Subscription.Key> keys) implements WatchEvent {}

  record Notified(Subscription.Key key, long serial) implements WatchEvent {}

  /**
   * A push rule has decided how some watchers stand. A watcher that did not exist is added.
   *
   * @param behind those that are owed a notification from now on
   * @param upToDate those that are owed nothing
   */
  record Revised(List<Owed> behind, List<Subscription> upToDate, List<Subscription.Key> ended)
      implements WatchEvent {
    /** {@code last} is as in {@link Watcher.Debt}. */
    public record Owed(Subscription subscription, @Nullable Datum last) {}
  }
}
