package io.shardhss.diameter.sh;

import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.xml.ShDataWriter;

/** Makes a PNR. */
public final class ShNotifications {
  private ShNotifications() {}

  public static void add(Avps avps, Notification notification) {
    Subscription subscription = notification.subscription();
    Conditions conditions = subscription.conditions();
    if (!conditions.features().isEmpty()) {
      SupportedFeatures.offer(avps, false);
    }
    UserIdentities.add(
        avps.add(Attribute.USER_IDENTITY, UserIdentities.of(subscription.user())),
        subscription.wildcarded());
    if (conditions.userName() != null) {
      avps.add(Attribute.USER_NAME, conditions.userName());
    }
    avps.add(Attribute.USER_DATA, ShDataWriter.notification(notification.news()));
  }
}
