package io.shardhss.cluster.switchboard;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.port.NotificationChannel;
import io.shardhss.core.port.NotificationChannel.Verdict;
import io.shardhss.core.repository.Notification;
import io.shardhss.core.repository.Subscription;
import java.util.concurrent.CompletableFuture;

/** Keeps a group's former owner from slipping an old value in behind its successor's newer one. */
final class Outlet {
  private final NotificationChannel channel;
  private final Cache<Watch, Long> latest =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumSize(100_000)
          .expireAfterWrite(NotificationChannel.PATIENCE)
          .build();

  private record Watch(GroupId group, Subscription.Key key) {}

  Outlet(NotificationChannel channel) {
    this.channel = channel;
  }

  synchronized CompletableFuture<Verdict> send(HostName peer, Notification notification) {
    Watch watch = new Watch(notification.group(), notification.subscription().key());
    return latest.asMap().merge(watch, notification.serial(), Math::max) > notification.serial()
        ? completedFuture(Verdict.FAILED)
        : channel.send(peer, notification);
  }
}
