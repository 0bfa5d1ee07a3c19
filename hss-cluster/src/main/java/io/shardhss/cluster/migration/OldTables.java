package io.shardhss.cluster.migration;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.MessageTable;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Serialized;
import io.shardhss.cluster.journal.SnapshotTable.Snapshot;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.Futures;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Reads the tables that schema 3 has replaced. A node can die while it creates or drops them, so
 * some may be missing. The journal is created first and dropped last. Its methods block.
 *
 * <pre>
 * journal    (entity, segment), version, term, start, format, content
 * snapshots  (entity), version, format, content, floor_version, floor_format, floor_content, floor_at
 * leases     (id), held, member, next_key
 * </pre>
 *
 * Entries and snapshots have the same formats in both schemas, so their bytes are not decoded.
 */
record OldTables(Store store) {
  private static final List<String> NAMES = List.of("leases", "snapshots", "journal");

  record OldEntry(String persistenceId, MessageTable.Copy copy) {}

  /** A snapshot or a floor, with the timestamp of its cell. */
  record OldSnapshot(String persistenceId, Snapshot snapshot, long timestamp) {}

  boolean exist() {
    return !columns().isEmpty();
  }

  /** How many nodes of the old release hold a lease. A dead node's lasts 8 s. */
  int livingNodes() {
    return !columns().containsKey("leases")
        ? 0
        : store.prepare("SELECT member FROM $.leases LIMIT 10000").all().join().size();
  }

  /**
   * Renames the key of each table, after which every statement of the old release on them fails. A
   * node that was frozen or cut off can then neither get a new lease nor change a log.
   */
  void fence() {
    fence("leases", "id");
    fence("journal", "entity");
    fence("snapshots", "entity");
  }

  /** Shows the entries in a part of the ring, a page at a time and in their logs' order. */
  void entries(TokenRange range, Consumer<List<OldEntry>> reader) {
    store
        .prepare(
            "SELECT fenced_entity, term, start, version, format, content, WRITETIME(content)"
                + " FROM $.journal"
                + range.where("fenced_entity, segment"))
        .scan(
            rows ->
                reader.accept(
                    rows.stream()
                        // Version 0 is the marker of a pruned log. Its floor brings a new one.
                        .filter(row -> row.getLong(3) > 0)
                        .map(
                            row ->
                                new OldEntry(
                                    requireNonNull(row.getString(0)),
                                    new MessageTable.Copy(
                                        new Position(
                                            new Epoch(row.getLong(1), row.getLong(2)),
                                            row.getLong(3)),
                                        Serialized.in(row, 4),
                                        row.getLong(6))))
                        .toList()));
  }

  /**
   * Shows the floors in a part of the ring, and the snapshots that are later than their floor. A
   * table without floors is passed over, since its logs are whole without it.
   */
  void snapshots(TokenRange range, Consumer<List<OldSnapshot>> reader) {
    // Without the journal this answer is not to be trusted, and the SELECT below is left to fail.
    Map<String, List<String>> columns = columns();
    if (columns.containsKey("journal")
        && !columns.getOrDefault("snapshots", List.of()).contains("floor_version")) {
      return;
    }
    store
        .prepare(
            "SELECT fenced_entity, version, format, content, WRITETIME(content), floor_version,"
                + " floor_format, floor_content, WRITETIME(floor_content), floor_at FROM"
                + " $.snapshots"
                + range.where("fenced_entity"))
        .scan(
            rows ->
                reader.accept(rows.stream().flatMap(row -> snapshotsIn(row).stream()).toList()));
  }

  /** The old release let parked notifications expire. Each row is written again, for good. */
  void keepParked() {
    Query rewrite =
        store.prepare(
            "UPDATE $.parked USING TIMESTAMP ? SET owed = true"
                + " WHERE bucket = ? AND server = ? AND relay = ? AND entity = ?");
    store
        .prepare("SELECT TTL(owed), WRITETIME(owed), bucket, server, relay, entity FROM $.parked")
        .scan(
            rows ->
                Futures.all(
                        rows.stream().filter(row -> !row.isNull(0)).toList(),
                        row ->
                            rewrite.run(
                                row.getLong(1) + 1,
                                row.getInt(2),
                                row.getString(3),
                                row.getString(4),
                                row.getString(5)))
                    .join());
  }

  void drop() {
    NAMES.forEach(table -> store.alter("DROP TABLE IF EXISTS $." + table));
  }

  /** Cassandra 5.0 takes RENAME IF EXISTS, but fails it if the column has gone. */
  private void fence(String table, String key) {
    if (columns().getOrDefault(table, List.of()).contains(key)) {
      store.alter("ALTER TABLE $.%s RENAME %s TO fenced_%2$s".formatted(table, key));
    }
  }

  /** A missing version reads as 0. */
  private static List<OldSnapshot> snapshotsIn(Row row) {
    List<OldSnapshot> found = new ArrayList<>();
    String id = requireNonNull(row.getString(0));
    long version = row.getLong(1);
    long floor = row.getLong(5);
    if (version > floor) {
      found.add(
          new OldSnapshot(id, new Snapshot(version, Serialized.in(row, 2), null), row.getLong(4)));
    }
    if (floor > 0) {
      Instant at = Instant.parse(requireNonNull(row.getString(9)));
      found.add(
          new OldSnapshot(id, new Snapshot(floor, Serialized.in(row, 6), at), row.getLong(8)));
    }
    return found;
  }

  /** The columns of each old table that exists, as one Cassandra node sees them. */
  private Map<String, List<String>> columns() {
    return store
        .prepare(
            "SELECT table_name, column_name FROM system_schema.columns WHERE keyspace_name = '$'"
                + " AND table_name IN ?")
        .all(NAMES)
        .join()
        .stream()
        .collect(
            Collectors.groupingBy(
                row -> requireNonNull(row.getString(0)),
                Collectors.mapping(row -> requireNonNull(row.getString(1)), Collectors.toList())));
  }
}
