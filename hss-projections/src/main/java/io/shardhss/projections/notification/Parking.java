package io.shardhss.projections.notification;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The table of the entities that owe a server something, so that they can sleep meanwhile. */
public final class Parking {
  /** Stored data depends on it. */
  static final int BUCKETS = 16;

  private final Query insert;
  private final Query page;
  private final Query delete;
  private final Query nextRoute;
  private final Query count;

  /** A row, and the time at which it was written. */
  record Parked(EntityId entity, long written) {}

  /** How many rows there are, and when the oldest was last written: far ahead, if there is none. */
  public record Backlog(int rows, Instant oldest) {
    public Duration age(Instant now) {
      return oldest.isBefore(now) ? Duration.between(oldest, now) : Duration.ZERO;
    }
  }

  public Parking(Store store) {
    String route = " WHERE bucket = ? AND server = ? AND relay = ?";
    insert = store.prepare("UPDATE $.parked SET owed = true" + route + " AND entity = ?");
    page =
        store.prepare(
            "SELECT entity, WRITETIME(owed) FROM $.parked" + route + " AND entity > ? LIMIT ?");
    delete = store.prepare("DELETE FROM $.parked USING TIMESTAMP ?" + route + " AND entity IN ?");
    nextRoute =
        store.prepare(
            "SELECT server, relay FROM $.parked WHERE bucket = ? AND (server, relay) > (?, ?) LIMIT"
                + " 1");
    count = store.prepare("SELECT WRITETIME(owed) FROM $.parked WHERE bucket = ? LIMIT ?");
  }

  /** Reads no more than about {@code limit} rows. */
  public CompletableFuture<Backlog> backlog(int limit) {
    return Futures.all(
            IntStream.range(0, BUCKETS).boxed().toList(),
            bucket -> count.all(bucket, limit / BUCKETS))
        .thenApply(
            buckets ->
                buckets.stream()
                    .flatMap(List::stream)
                    .mapToLong(row -> row.getLong(0))
                    .summaryStatistics())
        .thenApply(
            micros ->
                new Backlog(
                    (int) micros.getCount(),
                    Instant.EPOCH.plus(micros.getMin(), ChronoUnit.MICROS)));
  }

  public CompletableFuture<Done> park(EntityId entity, Route route) {
    return insert.run(bucket(entity), route.server().name(), relay(route), entity.key());
  }

  CompletableFuture<List<Parked>> page(Route route, int bucket, String after, int limit) {
    return page.all(bucket, route.server().name(), relay(route), after, limit)
        .thenApply(
            rows ->
                rows.stream()
                    .map(
                        row ->
                            new Parked(
                                EntityId.of(requireNonNull(row.getString(0))), row.getLong(1)))
                    .toList());
  }

  /** Leaves the row alone if it has been written again since it was read. */
  CompletableFuture<Done> release(Parked row, Route route) {
    return delete(List.of(row.entity()), route, row.written());
  }

  /** Deletes what was parked up to a time for entities of one subscriber, which share a bucket. */
  public CompletableFuture<?> forget(List<EntityId> entities, Instant upTo) {
    List<Route> routes = new ArrayList<>();
    return routes(bucket(entities.get(0)), "", "", routes::add)
        .thenCompose(
            all -> Futures.all(routes, route -> delete(entities, route, Query.timestamp(upTo))));
  }

  /** Shows each route that has rows, perhaps several times, without reading those rows. */
  void routes(Consumer<Route> found) {
    IntStream.range(0, BUCKETS).forEach(bucket -> routes(bucket, "", "", found));
  }

  private CompletableFuture<Done> routes(
      int bucket, String afterServer, String afterRelay, Consumer<Route> found) {
    return nextRoute
        .one(bucket, afterServer, afterRelay)
        .thenCompose(
            next -> {
              if (next.isEmpty()) {
                return CompletableFuture.completedFuture(Done.DONE);
              }
              String server = requireNonNull(next.get().getString(0));
              String relay = requireNonNull(next.get().getString(1));
              found.accept(
                  new Route(new HostName(server), relay.isEmpty() ? null : new HostName(relay)));
              return routes(bucket, server, relay, found);
            });
  }

  private CompletableFuture<Done> delete(List<EntityId> entities, Route route, long timestamp) {
    return delete.run(
        timestamp,
        bucket(entities.get(0)),
        route.server().name(),
        relay(route),
        entities.stream().map(EntityId::key).toList());
  }

  private static int bucket(EntityId entity) {
    return entity.slot() % BUCKETS;
  }

  private static String relay(Route route) {
    return route.relay() == null ? "" : route.relay().name();
  }
}
