package io.shardhss.core.notification;

import io.shardhss.core.entity.Event;
import java.util.List;

/** What has happened to the watchers of an entity. */
public sealed interface WatchEvent extends Event {
  record Subscribed(Subscription subscription) implements WatchEvent {}

  record Unsubscribed(List<Subscription.Key> keys) implements WatchEvent {}

  record Notified(Subscription.Key key, long serial) implements WatchEvent {}
}
