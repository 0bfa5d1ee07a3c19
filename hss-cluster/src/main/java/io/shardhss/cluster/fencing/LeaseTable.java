package io.shardhss.cluster.fencing;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of the nodes' leases. Only a lightweight transaction renews or removes one. */
public final class LeaseTable {
  /** How long a node may answer after it has begun a renewal. */
  static final Duration LENGTH = Duration.ofSeconds(2);

  /** The length, and a tenth more for clocks that run at different speeds. */
  static final Duration REVOCABLE_AFTER = LENGTH.plus(LENGTH.dividedBy(10));

  private static final String COLUMNS = "SELECT id, counter, member, next_key FROM $.node_leases";

  private final String keyspace;
  private final Query insert;
  private final Query renew;
  private final Query revoke;
  private final Query delete;
  private final Query select;
  private final Query scan;
  private final Query scanNearest;

  /**
   * One row.
   *
   * @param counter rises with each renewal
   * @param member names the holder in its cluster, once it has joined one
   * @param nextKey names the master key that the holder is ready to change to
   */
  public record LeaseRow(
      UUID id, long counter, @Nullable String member, @Nullable String nextKey) {}

  public LeaseTable(Store store) {
    keyspace = store.keyspace();
    // With the lowest timestamp, an insert that comes late cannot undo a revocation.
    insert =
        store.prepare("INSERT INTO $.node_leases (id, counter) VALUES (?, 0) USING TIMESTAMP 1");
    renew =
        store.prepare(
            "UPDATE $.node_leases SET counter = ?, member = ?, next_key = ? WHERE id = ? IF counter"
                + " < ?");
    revoke = store.prepare("DELETE FROM $.node_leases WHERE id = ? IF counter = ?");
    delete = store.prepare("DELETE FROM $.node_leases WHERE id = ? IF EXISTS");
    select = store.prepareSerial(COLUMNS + " WHERE id = ?");
    scan = store.prepare(COLUMNS + " LIMIT 10000");
    scanNearest = store.prepareStale(COLUMNS + " LIMIT 10000");
  }

  /** The leases that are being renewed. If there are any rows, it takes over 2 s to find out. */
  public CompletableFuture<List<LeaseRow>> living() {
    return current().thenCompose(this::renewedSince);
  }

  /** Fails while any node is running. It blocks. */
  public void requireNone() {
    requireNone(row -> true);
  }

  void requireNone(Predicate<LeaseRow> among) {
    if (!renewedSince(current().join().stream().filter(among).toList()).join().isEmpty()) {
      throw new CannotStartException(
          "A node is running on keyspace " + keyspace + "; stop all nodes first");
    }
  }

  /** Whether a node that has joined a cluster is renewing its lease. */
  public CompletableFuture<Boolean> anyMemberLives() {
    return current()
        .thenCompose(
            rows -> renewedSince(rows.stream().filter(row -> row.member() != null).toList()))
        .thenApply(living -> !living.isEmpty());
  }

  CompletableFuture<Done> create(UUID id) {
    return insert.run(id);
  }

  /**
   * Says whether the lease still stood. If this renewal or a later one has been applied before, it
   * did.
   */
  CompletableFuture<Boolean> renew(LeaseRow row) {
    return renew
        .one(row.counter(), row.member(), row.nextKey(), row.id(), row.counter())
        .thenApply(Optional::orElseThrow)
        .thenApply(result -> result.getBoolean(0) || (result.size() > 1 && !result.isNull(1)));
  }

  /** Removes a lease, unless it has been renewed since the row was read. */
  CompletableFuture<Boolean> revoke(LeaseRow row) {
    return revoke.attempt(row.id(), row.counter());
  }

  CompletableFuture<Done> surrender(UUID id) {
    return delete.run(id);
  }

  CompletableFuture<Optional<LeaseRow>> find(UUID id) {
    return select.one(id).thenApply(found -> found.map(LeaseTable::of));
  }

  /** The rows as a quorum has them. */
  CompletableFuture<List<LeaseRow>> current() {
    return all(scan);
  }

  /** The rows as the nearest replica has them. They may be outdated. */
  CompletableFuture<List<LeaseRow>> sample() {
    return all(scanNearest);
  }

  private CompletableFuture<List<LeaseRow>> renewedSince(List<LeaseRow> before) {
    return before.isEmpty()
        ? completedFuture(before)
        : Pause.of(REVOCABLE_AFTER)
            .thenCompose(done -> Futures.all(before, row -> find(row.id())))
            .thenApply(
                now ->
                    now.stream()
                        .flatMap(Optional::stream)
                        .filter(row -> !before.contains(row))
                        .toList());
  }

  private static CompletableFuture<List<LeaseRow>> all(Query query) {
    return query.all().thenApply(rows -> rows.stream().map(LeaseTable::of).toList());
  }

  private static LeaseRow of(Row row) {
    return new LeaseRow(
        requireNonNull(row.getUuid(0)), row.getLong(1), row.getString(2), row.getString(3));
  }
}
