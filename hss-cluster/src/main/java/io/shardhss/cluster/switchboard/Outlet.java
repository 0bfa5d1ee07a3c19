package io.shardhss.cluster.switchboard;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.notification.Notification;
import io.shardhss.core.notification.Notification.Watch;
import io.shardhss.core.port.NotificationChannel;
import io.shardhss.core.port.NotificationChannel.Verdict;
import java.util.concurrent.CompletableFuture;

/**
 * Keeps an entity's former owner from slipping an old value in behind its successor's newer one.
 */
final class Outlet {
  private final NotificationChannel channel;
  private final Cache<Watch, Long> latest =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumSize(100_000)
          .expireAfterWrite(NotificationChannel.PATIENCE)
          .build();

  Outlet(NotificationChannel channel) {
    this.channel = channel;
  }

  synchronized CompletableFuture<Verdict> send(HostName peer, Notification notification) {
    Watch watch = notification.watch();
    return latest.asMap().merge(watch, notification.serial(), Math::max) > notification.serial()
        ? completedFuture(Verdict.FAILED)
        : channel.send(peer, notification);
  }
}
