package io.shardhss.core.procedure.notification;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Notification.Watch;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.identity.HostName;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;

/**
 * Keeps an entity's former owner from sending an old value after its successor's newer one. It also
 * drops the repeat of a PNR that has just been delivered, since the server may have written a newer
 * value meanwhile.
 */
public final class StalePushFilter {
  private static final int MAX_REMEMBERED = 100_000;

  private final BiFunction<HostName, Notification, CompletableFuture<Verdict>> channel;
  private final Scheduler scheduler;

  /** The latest notification of each watch that was sent a moment ago, the oldest first. */
  private final Map<Watch, Sent> latest = new LinkedHashMap<>();

  private record Sent(
      long serial, int newsHash, CompletableFuture<Verdict> verdict, long forgetAt) {
    boolean delivered(Notification repeat) {
      return serial == repeat.serial()
          && newsHash == repeat.news().hashCode()
          && !verdict.isCompletedExceptionally()
          && verdict.getNow(Verdict.FAILED) == Verdict.DELIVERED;
    }
  }

  public StalePushFilter(
      BiFunction<HostName, Notification, CompletableFuture<Verdict>> channel, Scheduler scheduler) {
    this.channel = channel;
    this.scheduler = scheduler;
  }

  public synchronized CompletableFuture<Verdict> send(HostName peer, Notification notification) {
    long now = scheduler.nanoTime();
    forgetOld(now);
    Watch watch = notification.subject();
    Sent earlier = latest.get(watch);
    if (earlier != null && earlier.serial() > notification.serial()) {
      return completedFuture(Verdict.FAILED);
    }
    if (earlier != null && watch.key().topic().push() == null && earlier.delivered(notification)) {
      return earlier.verdict();
    }
    CompletableFuture<Verdict> verdict = channel.apply(peer, notification);
    latest.remove(watch);
    latest.put(
        watch,
        new Sent(
            notification.serial(),
            notification.news().hashCode(),
            verdict,
            now + NotificationChannel.TIMEOUT.toNanos()));
    return verdict;
  }

  private void forgetOld(long now) {
    Iterator<Sent> oldestFirst = latest.values().iterator();
    while (oldestFirst.hasNext()
        && (oldestFirst.next().forgetAt() - now < 0 || latest.size() > MAX_REMEMBERED)) {
      oldestFirst.remove();
    }
  }
}
