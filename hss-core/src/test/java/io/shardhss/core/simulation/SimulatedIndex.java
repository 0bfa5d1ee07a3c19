package io.shardhss.core.simulation;

import static io.shardhss.core.simulation.NodeProcess.Effect.READ;
import static io.shardhss.core.simulation.NodeProcess.Effect.REPEATABLE_WRITE;

import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** One node's way to the lists of subscribers. */
record SimulatedIndex(SimulatedTables tables, NodeProcess process) implements SubscriberIndex {
  @Override
  public CompletableFuture<Done> list(SubscriberId subscriber, long revision, boolean exists) {
    return write(tables.subscribers, subscriber, new SimulatedTables.Cell(revision, exists));
  }

  @Override
  public CompletableFuture<Page<SubscriberId>> page(String after, int limit) {
    throw new UnsupportedOperationException("the workload lists no subscribers");
  }

  @Override
  public CompletableFuture<Page<SubscriberId>> page(SharedName shared, String after, int limit) {
    return page(after, limit);
  }

  @Override
  public CompletableFuture<Page<SubscriberId>> page(ServingList list, String after, int limit) {
    return page(after, limit);
  }

  @Override
  public CompletableFuture<Done> list(
      ServingList list, SubscriberId subscriber, long revision, boolean present) {
    return process.store(REPEATABLE_WRITE, () -> Done.DONE); // The workload reads no such list.
  }

  @Override
  public CompletableFuture<Done> use(
      SharedName shared, SubscriberId subscriber, long revision, boolean uses) {
    return write(
        tables.users.computeIfAbsent(shared, name -> new LinkedHashMap<>()),
        subscriber,
        new SimulatedTables.Cell(revision, uses));
  }

  @Override
  public CompletableFuture<Optional<SubscriberId>> anyUserOf(SharedName shared) {
    return process.store(READ, () -> tables.usersOf(shared).stream().findFirst());
  }

  @Override
  public CompletableFuture<Done> visit(
      SharedName shared, Function<List<SubscriberId>, CompletableFuture<?>> step) {
    return process
        .store(READ, () -> tables.usersOf(shared))
        .thenCompose(users -> step.apply(users).thenApply(ended -> Done.DONE));
  }

  @Override
  public CompletableFuture<Done> listDeleted(
      SubscriberId subscriber, long revision, List<Identity> identities) {
    return process.store(REPEATABLE_WRITE, () -> Done.DONE); // The workload does not search.
  }

  @Override
  public CompletableFuture<Done> unlistDeleted(SubscriberId subscriber, long revision) {
    return process.store(REPEATABLE_WRITE, () -> Done.DONE);
  }

  @Override
  public CompletableFuture<List<SubscriberId>> deletedOwnersOf(Identity identity) {
    throw new UnsupportedOperationException("the workload does not search");
  }

  private CompletableFuture<Done> write(
      Map<SubscriberId, SimulatedTables.Cell> rows,
      SubscriberId subscriber,
      SimulatedTables.Cell cell) {
    return process.store(
        REPEATABLE_WRITE,
        () -> {
          rows.merge(subscriber, cell, SimulatedTables.Cell::merge);
          return Done.DONE;
        });
  }
}
