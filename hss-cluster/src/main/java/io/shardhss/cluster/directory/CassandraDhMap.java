package io.shardhss.cluster.directory;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.DhKey;
import io.shardhss.core.locating.port.DhMap;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.IdentityPattern;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * The map of Dh, spread over buckets. A pattern is in the index for as long as it has its row, or
 * longer.
 */
public final class CassandraDhMap implements DhMap {
  /** Stored data depends on it. */
  private static final int BUCKETS = 32;

  private final PatternIndex patterns;
  private final Clock clock;
  private final Query select;
  private final Query insert;
  private final Query delete;
  private final Query page;

  public CassandraDhMap(Store store, Clock clock) {
    this.clock = clock;
    patterns = new PatternIndex(store, "dh", name -> new DhKey(name).pattern().orElseThrow());
    select = store.prepare("SELECT name, servers FROM $.homes WHERE bucket = ? AND name = ?");
    insert = store.prepare("INSERT INTO $.homes (bucket, name, servers) VALUES (?, ?, ?)");
    delete = store.prepare("DELETE FROM $.homes WHERE bucket = ? AND name = ?");
    page = store.prepare("SELECT name, servers FROM $.homes WHERE bucket = ? AND name > ? LIMIT ?");
  }

  @Override
  public CompletableFuture<Optional<List<HostName>>> find(String name) {
    return select.one(bucket(name), name).thenApply(found -> found.map(row -> home(row).servers()));
  }

  @Override
  public CompletableFuture<List<String>> patternsFor(PublicIdentity identity) {
    return patterns.covering(identity);
  }

  @Override
  public CompletableFuture<Boolean> isCrowded(IdentityPattern pattern) {
    return patterns.isCrowded(pattern);
  }

  @Override
  public CompletableFuture<Done> put(DhKey who, List<HostName> servers) {
    return index(who, now(), true)
        .thenCompose(
            done ->
                insert.run(
                    bucket(who.name()), who.name(), servers.stream().map(HostName::name).toList()));
  }

  @Override
  public CompletableFuture<Done> delete(DhKey who) {
    long began = now();
    return delete.run(bucket(who.name()), who.name()).thenCompose(done -> index(who, began, false));
  }

  @Override
  public CompletableFuture<Page<Home>> page(String after, int limit) {
    return Futures.all(
            IntStream.range(0, BUCKETS).boxed().toList(),
            bucket -> page.all(bucket, after, limit + 1))
        .thenApply(
            buckets ->
                Page.of(
                    buckets.stream().flatMap(List::stream).map(CassandraDhMap::home).toList(),
                    Home::name,
                    after,
                    limit));
  }

  private CompletableFuture<Done> index(DhKey who, long time, boolean present) {
    return who.pattern()
        .map(pattern -> patterns.write(pattern, "", time, present))
        .orElseGet(() -> completedFuture(Done.DONE));
  }

  private long now() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, clock.instant());
  }

  private static int bucket(String name) {
    return Math.floorMod(name.hashCode(), BUCKETS);
  }

  private static Home home(Row row) {
    return new Home(
        requireNonNull(row.getString(0)),
        requireNonNull(row.getList(1, String.class)).stream().map(HostName::new).toList());
  }
}
