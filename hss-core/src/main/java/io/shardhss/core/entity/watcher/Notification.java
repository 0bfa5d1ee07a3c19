package io.shardhss.core.entity.watcher;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.EntityId;

/**
 * One Sh-Notif (TS 29.328 §6.1.4).
 *
 * @param serial grows with each change to the source
 */
public record Notification(EntityId source, long serial, Subscription subscription, Datum news) {
  /** One subscription at one entity. Its notifications must keep their order. */
  public record Watch(EntityId source, Subscription.Key key) {}

  public Watch watch() {
    return new Watch(source, subscription.key());
  }
}
