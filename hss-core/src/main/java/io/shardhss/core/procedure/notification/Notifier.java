package io.shardhss.core.procedure.notification;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Notification.Watch;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Sends what the entities on this node owe: for each subscription one notification at a time, so
 * that they arrive in order. It queues nothing. What it cannot deliver stays owed, and is offered
 * again.
 */
public final class Notifier implements Consumer<Notification> {

  private static final int MAX_IN_FLIGHT_PER_SERVER = 4096;

  private final Entities entities;
  private final Supplier<Settings> settings;
  private final Function<Notification, CompletableFuture<Verdict>> sender;
  private final Function<Watch, CompletableFuture<Done>> forget;
  private final BiConsumer<Notification, Verdict> listener;
  private final Scheduler scheduler;

  /** For each server, the notifications that await an answer, oldest first. */
  private final Map<HostName, Map<Watch, InFlight>> inFlight = new HashMap<>();

  /** When a notification was sent, and the highest serial that was offered to its watch since. */
  private record InFlight(long began, long offered) {}

  /** {@code forget} ends the subscriptions of a server that does not know a watch's identity. */
  public Notifier(
      Entities entities,
      Supplier<Settings> settings,
      Function<Notification, CompletableFuture<Verdict>> sender,
      Function<Watch, CompletableFuture<Done>> forget,
      BiConsumer<Notification, Verdict> listener,
      Scheduler scheduler) {
    this.forget = forget;
    this.entities = entities;
    this.settings = settings;
    this.sender = sender;
    this.listener = listener;
    this.scheduler = scheduler;
  }

  @Override
  public void accept(Notification notification) {
    Watch watch = notification.watch();
    if (begin(watch, notification.serial())) {
      deliver(notification)
          .whenComplete(
              (settled, failure) -> {
                // Only the entity knows whether the newer value is still wanted.
                if (end(watch) > notification.serial()) {
                  entities.ask(watch.source(), new DeliveryRequest.Remind(), Author.HSS);
                }
              });
    }
  }

  public synchronized int inFlight() {
    return inFlight.values().stream().mapToInt(Map::size).sum();
  }

  public synchronized Duration longestInFlight() {
    long now = scheduler.nanoTime();
    return Duration.ofNanos(
        inFlight.values().stream()
            .flatMap(toServer -> toServer.values().stream().limit(1))
            .mapToLong(sent -> now - sent.began())
            .max()
            .orElse(0));
  }

  private synchronized boolean begin(Watch watch, long serial) {
    Map<Watch, InFlight> toServer =
        inFlight.computeIfAbsent(watch.key().server(), unused -> new LinkedHashMap<>());
    return toServer.computeIfPresent(
                watch,
                (unused, sent) -> new InFlight(sent.began(), Math.max(sent.offered(), serial)))
            == null
        && toServer.size() < MAX_IN_FLIGHT_PER_SERVER
        && toServer.put(watch, new InFlight(scheduler.nanoTime(), serial)) == null;
  }

  private synchronized long end(Watch watch) {
    Map<Watch, InFlight> toServer = requireNonNull(inFlight.get(watch.key().server()));
    long offered = requireNonNull(toServer.remove(watch)).offered();
    if (toServer.isEmpty()) {
      inFlight.remove(watch.key().server());
    }
    return offered;
  }

  /** Ends once the entity knows the verdict, so that it does not offer the same again meanwhile. */
  private CompletableFuture<Outcome<Done>> deliver(Notification notification) {
    Subscription subscription = notification.subscription();
    Subscription.Key key = subscription.key();
    if (subscription.isWithdrawnIn(settings.get())) {
      return entities.ask(notification.source(), new DeliveryRequest.Prune(), Author.HSS);
    }
    return sender
        .apply(notification)
        .thenCompose(
            verdict -> {
              listener.accept(notification, verdict);
              Author server = Author.peer(key.server());
              return switch (verdict) {
                case DELIVERED, REJECTED, UNFIT, EMERGENCY ->
                    entities.ask(
                        notification.source(),
                        new DeliveryRequest.Confirm(key, notification.serial()),
                        server);
                case USER_UNKNOWN -> forget.apply(notification.watch()).thenApply(Outcome::ok);
                case FAILED, UNREACHABLE -> completedFuture(Outcome.ok(Done.DONE));
              };
            });
  }
}
