package io.shardhss.core.entity.watcher;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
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

  /**
   * The watch whose value this changes. That is its own, but a DSR or an amendment changes what a
   * whole IDR brings.
   */
  public Watch subject() {
    Subscription.Key key = subscription.key();
    Push push = key.topic().push();
    if (push == null
        || (push.kind() != Push.Kind.WITHDRAWAL && push.kind() != Push.Kind.AMENDMENT)) {
      return watch();
    }
    Topic data = Topic.of(new Push(Push.Kind.SUBSCRIPTION, push.scope()));
    return new Watch(source, new Subscription.Key(key.server(), key.identity(), data, null));
  }
}
