package io.shardhss.projections.notification;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.notification.Notifier;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The guarantee behind the {@link Notifier}: parks what stays owed, and has it offered again. */
public final class Sweeper implements AutoCloseable {
  private static final Duration LOOK_EVERY = Duration.ofSeconds(10);

  private final Parking parking;
  private final Entities entities;
  private final Predicate<Route> reachable;
  private final NotificationChannel local;
  private final Map<Route, ParkedRedelivery> drains = new ConcurrentHashMap<>();
  private final Set<Route> reviews = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService looker =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "sweeper"));
  private Set<HostName> connected = Set.of();

  /** {@code reachable} goes by the connections of all nodes, {@code local} has this node's. */
  public Sweeper(
      Parking parking, Entities entities, Predicate<Route> reachable, NotificationChannel local) {
    this.parking = parking;
    this.entities = entities;
    this.reachable = reachable;
    this.local = local;
    looker.scheduleWithFixedDelay(
        () -> look(local.connected(), this::drain),
        0,
        LOOK_EVERY.toMillis(),
        TimeUnit.MILLISECONDS);
    local.onChange(this::welcome);
  }

  /** For an entity that has left a watcher behind. When this ends, the debt is paid or parked. */
  public CompletableFuture<Void> followUp(EntityId entity) {
    return entities
        .ask(entity, new DeliveryRequest.Remind(), Author.HSS)
        .thenCompose(
            behind ->
                CompletableFuture.allOf(
                    behind.orThrow().stream()
                        .map(route -> parking.park(entity, route).thenRun(() -> drain(route)))
                        .toArray(CompletableFuture<?>[]::new)));
  }

  /**
   * From time to time, asks the entities whether they still owe their absent servers. Rows never
   * expire by themselves, since a server that returns must be caught up however long it was away.
   *
   * @param onDuty whether this node is the one to do it
   */
  public void reviewAbsent(Duration interval, BooleanSupplier onDuty) {
    looker.scheduleWithFixedDelay(
        () -> {
          if (onDuty.getAsBoolean()) {
            parking.routes(this::reviewIfAbsent);
          }
        },
        interval.toMillis(),
        interval.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  private void reviewIfAbsent(Route route) {
    BooleanSupplier absent = () -> !looker.isShutdown() && !reachable.test(route);
    if (absent.getAsBoolean() && reviews.add(route)) {
      new ParkedRedelivery(route, parking, entities, absent, () -> reviews.remove(route))
          .reviewOnce();
    }
  }

  private synchronized void welcome() {
    Set<HostName> before = connected;
    connected = local.connected();
    look(
        Set.copyOf(Immutable.minus(connected, before)),
        route -> drain(route).ifPresent(ParkedRedelivery::hurry));
  }

  /** Each node looks after the peers that are connected to it. */
  private void look(Set<HostName> peers, Consumer<Route> action) {
    if (!peers.isEmpty() && !looker.isShutdown()) {
      Set<Route> seen = ConcurrentHashMap.newKeySet();
      parking.routes(
          route -> {
            if (!Collections.disjoint(route.peers(), peers) && seen.add(route)) {
              action.accept(route);
            }
          });
    }
  }

  private Optional<ParkedRedelivery> drain(Route route) {
    BooleanSupplier wanted = () -> !looker.isShutdown() && reachable.test(route);
    if (!wanted.getAsBoolean()) {
      return Optional.empty();
    }
    ParkedRedelivery fresh =
        new ParkedRedelivery(route, parking, entities, wanted, () -> drains.remove(route));
    ParkedRedelivery running = drains.putIfAbsent(route, fresh);
    if (running == null) {
      fresh.start();
    }
    return Optional.of(requireNonNullElse(running, fresh));
  }

  @Override
  public void close() {
    looker.shutdown();
  }
}
