package io.shardhss.cluster.journal;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.uuid.Uuids;
import io.shardhss.cluster.store.BulkWrite;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * The plugin's tables of events, {@code messages} and {@code metadata}, for what its API does not
 * offer. A {@code timestamp} is Cassandra's, in microseconds: a write that comes late never undoes
 * a deletion with a later one.
 */
public final class MessageTable {
  /** The plugin's {@code target-partition-size}. Stored data depends on it. */
  public static final int PARTITION_SIZE = 2048;

  private static final String PARTITION = " WHERE persistence_id = ? AND partition_nr = ?";

  private final Query selectIds;
  private final Query select;
  private final Query insert;
  private final Query insertMarker;
  private final Query insertDeletedTo;
  private final Query deleteUpTo;
  private final Query deletePartition;
  private final Query deleteMetadata;

  /** A row that has been read. Sequence number 0 is the marker of a pruned log, and is empty. */
  public record StoredEntry(long sequenceNr, Serialized entry) {}

  /** An entry that comes from a backup or from an older schema, and not from an entity. */
  public record Copy(Position position, Serialized entry, long timestamp) {
    /** It is the same each time, so that a copy which is repeated adds no second row. */
    private UUID timeUuid() {
      return new UUID(
          Uuids.startOf(timestamp / 1000).getMostSignificantBits(),
          Long.MIN_VALUE | (position.epoch().term() << 40) | position.epoch().start());
    }
  }

  MessageTable(Store store) {
    selectIds = store.prepare("SELECT DISTINCT persistence_id, partition_nr FROM $.messages");
    select =
        store.prepare(
            "SELECT sequence_nr, ser_manifest, event FROM $.messages"
                + PARTITION
                + " AND sequence_nr >= ? AND sequence_nr <= ?");
    insert =
        store.prepare(
            "INSERT INTO $.messages (persistence_id, partition_nr, sequence_nr, timestamp,"
                + " writer_uuid, ser_id, ser_manifest, event_manifest, event)"
                + " VALUES (?, ?, ?, ?, ?, ?, ?, '', ?) USING TIMESTAMP ?");
    insertMarker =
        store.prepare(
            "INSERT INTO $.messages (persistence_id, partition_nr, sequence_nr, timestamp,"
                + " ser_manifest, event) VALUES (?, 0, 0, ?, '', 0x) USING TIMESTAMP ?");
    insertDeletedTo =
        store.prepare(
            "INSERT INTO $.metadata (persistence_id, deleted_to) VALUES (?, ?) USING TIMESTAMP ?");
    deleteUpTo =
        store.prepare(
            "DELETE FROM $.messages USING TIMESTAMP ?"
                + PARTITION
                + " AND sequence_nr > 0 AND sequence_nr <= ?");
    deletePartition = store.prepare("DELETE FROM $.messages USING TIMESTAMP ?" + PARTITION);
    deleteMetadata =
        store.prepare("DELETE FROM $.metadata USING TIMESTAMP ? WHERE persistence_id = ?");
  }

  public static long partitionOf(long sequenceNr) {
    return Math.max(0, sequenceNr - 1) / PARTITION_SIZE;
  }

  /** The rows from one sequence number to another, as far as they are in the first's partition. */
  public CompletableFuture<List<StoredEntry>> read(String persistenceId, long from, long to) {
    return select
        .all(persistenceId, partitionOf(from), from, to)
        .thenApply(
            rows ->
                rows.stream()
                    .map(row -> new StoredEntry(row.getLong(0), Serialized.in(row, 1)))
                    .toList());
  }

  /** Writes entries of one partition, as one mutation. */
  public CompletableFuture<Done> write(String persistenceId, List<Copy> copies) {
    return insert.runBatch(copies.stream().map(copy -> rowOf(persistenceId, copy)).toList());
  }

  public void addTo(BulkWrite bulk, String persistenceId, Copy copy) {
    bulk.add(insert, rowOf(persistenceId, copy).toArray());
  }

  private static List<Object> rowOf(String persistenceId, Copy copy) {
    return List.of(
        persistenceId,
        partitionOf(copy.position().version()),
        copy.position().version(),
        copy.timeUuid(),
        copy.position().epoch().term() + "." + copy.position().epoch().start(),
        Serialized.SERIALIZER,
        copy.entry().manifest(),
        copy.entry().bytes(),
        copy.timestamp());
  }

  /** Shows every persistence id once, a page at a time. It blocks. */
  public void persistenceIds(Consumer<List<String>> reader) {
    selectIds.scan(
        rows ->
            reader.accept(
                rows.stream()
                    .filter(row -> row.getLong(1) == 0)
                    .map(row -> requireNonNull(row.getString(0)))
                    .toList()));
  }

  /**
   * Has the plugin's readers begin after a sequence number. A marker under sequence number 0, which
   * they pass over, keeps the log among the {@link #persistenceIds} when its first partition is
   * empty.
   */
  CompletableFuture<Done> markDeletedTo(String persistenceId, long sequenceNr, long timestamp) {
    return insertMarker
        .run(persistenceId, Uuids.startOf(0), timestamp)
        .thenCompose(done -> insertDeletedTo.run(persistenceId, sequenceNr, timestamp));
  }

  /** Deletes the entries after one sequence number and up to another, the oldest first. */
  CompletableFuture<Done> delete(String persistenceId, long after, long to, long timestamp) {
    CompletableFuture<Done> done = CompletableFuture.completedFuture(Done.DONE);
    for (long next = partitionOf(after + 1); next <= partitionOf(to); next++) {
      long partition = next;
      done = done.thenCompose(before -> deleteUpTo.run(timestamp, persistenceId, partition, to));
    }
    return done;
  }

  /**
   * Deletes a whole log, and a late write that follows its last entry. The first partition goes
   * last, so that the log is listed until nothing is left of it.
   */
  CompletableFuture<Done> deleteAll(String persistenceId, long last, long timestamp) {
    CompletableFuture<Done> done = deleteMetadata.run(timestamp, persistenceId);
    for (long next = partitionOf(last + 1); next >= 0; next--) {
      long partition = next;
      done = done.thenCompose(before -> deletePartition.run(timestamp, persistenceId, partition));
    }
    return done;
  }
}
