package io.shardhss.core.repository;

import io.shardhss.core.identity.GroupId;
import org.jspecify.annotations.Nullable;

/**
 * One Sh-Notif (TS 29.328 §6.1.4).
 *
 * @param serial grows with each change to the group
 * @param change absent when the news is that the identity has been deleted
 */
public record Notification(
    GroupId group, long serial, Subscription subscription, @Nullable RepositoryData change) {
  /** One subscription in one group. Its notifications must keep their order. */
  public record Watch(GroupId group, Subscription.Key key) {}

  public Watch watch() {
    return new Watch(group, subscription.key());
  }
}
