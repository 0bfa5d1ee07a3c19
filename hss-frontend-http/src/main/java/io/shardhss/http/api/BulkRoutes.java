package io.shardhss.http.api;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.Stock;
import io.shardhss.core.procedure.provisioning.Subscribers;
import io.shardhss.core.procedure.provisioning.bulk.BatchWriter;
import io.shardhss.core.procedure.provisioning.bulk.Batches;
import io.shardhss.core.procedure.provisioning.bulk.Definitions;
import io.shardhss.core.procedure.provisioning.bulk.RowResult;
import io.shardhss.http.json.BulkJson;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/**
 * What import and export need beyond the routes of one subscriber.
 *
 * @param writer may put a faster way in front of the ordinary one
 */
public record BulkRoutes(
    Subscribers subscribers,
    Stock stock,
    Limits limits,
    UnaryOperator<RepositoryData> checkData,
    SettingsReplica settings,
    HostName realm,
    UnaryOperator<BatchWriter> writer) {
  private static final int WORKERS = 256;

  public void addTo(Routes routes) {
    Batches batches = new Batches(subscribers, stock, limits, settings, workers());
    routes.on("GET", "/v1/bulk/subscribers", this::page);
    routes.on("POST", "/v1/bulk/subscribers", call -> put(batches, call));
  }

  /** A subscriber that is deleted between the list and the read is left out. */
  private Response page(RoutedRequest call) {
    Page<SubscriberId> ids = subscribers.list(call.after(), call.limit());
    Map<SubscriberId, Profile> profiles = subscribers.getAll(ids.items());
    return Response.page(
        new Page<>(ids.items().stream().filter(profiles::containsKey).toList(), ids.next()),
        id -> BulkJson.of(id, requireNonNull(profiles.get(id))));
  }

  /** A parameter is refused, since {@code ?dryRun} must not pass for a real run. */
  private Response put(Batches batches, RoutedRequest call) {
    BulkJson.Batch batch = BulkJson.batch(call.only().body(), realm);
    List<Batches.Entry> entries = new ArrayList<>();
    List<Optional<RowResult>> unreadable = new ArrayList<>();
    for (Json item : batch.items()) {
      try {
        entries.add(BulkJson.entry(item, batch, checkData));
        unreadable.add(Optional.empty());
      } catch (InvalidValueException wrong) {
        unreadable.add(Optional.of(new RowResult.Refused(wrong.getMessage(), null)));
      }
    }
    Definitions definitions = batch.definitions();
    if (!definitions.names().stream().allMatch(settings.get()::has)) {
      call.require(Role.ADMIN);
    }
    return Response.of(
        batch.dryRun() ? Outcome.ok(Done.DONE) : definitions.createMissing(settings, call.author()),
        created -> {
          Iterator<RowResult> verdicts =
              (batch.dryRun()
                      ? batches.dryRun(entries, definitions.names())
                      : writer.apply(batches).put(entries, call.author()))
                  .iterator();
          return Response.of(
              BulkJson.of(
                  unreadable.stream().map(early -> early.orElseGet(verdicts::next)).toList(),
                  batch.realm(),
                  definitions.differingFrom(settings.get())));
        });
  }

  /** The queue is bounded by the requests at work, each of which waits for its own entries. */
  private static Executor workers() {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            WORKERS,
            WORKERS,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(task, "bulk");
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
