package io.shardhss.core.simulation;

import static io.shardhss.core.simulation.NodeProcess.Effect.READ;
import static io.shardhss.core.simulation.NodeProcess.Effect.REPEATABLE_WRITE;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.identity.Wildcard;
import io.shardhss.core.model.value.Done;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One node's way to the directory, with its cache. The workload has no wildcards. */
final class SimulatedDirectory implements Directory {
  private final Map<Identity, Claim> cache = new HashMap<>();
  private final Map<Identity, Claim> rows;
  private final NodeProcess process;

  SimulatedDirectory(SimulatedTables tables, NodeProcess process) {
    this.rows = tables.directory;
    this.process = process;
  }

  @Override
  public CompletableFuture<Optional<Claim>> guess(Identity identity) {
    Claim known = cache.get(identity);
    return known == null ? find(identity) : completedFuture(Optional.of(known));
  }

  @Override
  public CompletableFuture<Optional<Claim>> find(Identity identity) {
    return process
        .store(READ, () -> rows.get(identity))
        .thenApply(found -> Optional.ofNullable(cache.compute(identity, (key, old) -> found)));
  }

  @Override
  public CompletableFuture<List<PublicIdentity>> wildcardsFor(PublicIdentity identity) {
    return process.store(READ, List::of);
  }

  @Override
  public CompletableFuture<Boolean> isCrowded(Wildcard wildcard) {
    return process.store(READ, () -> false);
  }

  @Override
  public CompletableFuture<Claim> claim(Identity identity, Claim claim) {
    return process.store(REPEATABLE_WRITE, () -> rows.computeIfAbsent(identity, free -> claim));
  }

  @Override
  public CompletableFuture<Boolean> replace(Identity identity, Claim expected, Claim claim) {
    cache.remove(identity);
    return process.store(REPEATABLE_WRITE, () -> rows.replace(identity, expected, claim));
  }

  @Override
  public CompletableFuture<Done> release(Identity identity, SubscriberId owner, long revision) {
    cache.remove(identity);
    return process.store(
        REPEATABLE_WRITE,
        () -> {
          rows.computeIfPresent(
              identity,
              (key, row) ->
                  row.subscriber().equals(owner) && row.revision() <= revision ? null : row);
          return Done.DONE;
        });
  }
}
