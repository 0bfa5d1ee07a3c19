package io.shardhss.cluster.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.value.Done;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The plugin's table of snapshots. A {@code timestamp} is Cassandra's, as in {@link MessageTable}.
 */
public final class SnapshotTable {
  /** Pekko's serializer for a string. */
  private static final int STRING_SERIALIZER = 20;

  private static final String INSERT =
      "INSERT INTO $.entity_snapshots (persistence_id, sequence_nr, timestamp, ser_id,"
          + " ser_manifest, snapshot_data%s) VALUES (?, ?, ?, ?, ?, ?%s) USING TIMESTAMP ?";

  private final Query selectLatest;
  private final Query insert;
  private final Query insertWithTime;
  private final Query deleteBefore;
  private final Query deleteAll;

  /**
   * One row.
   *
   * @param at the time of the last event that led to the state; only a {@link LogFloor} has it
   */
  public record Snapshot(long sequenceNr, Serialized state, @Nullable Instant at) {}

  SnapshotTable(Store store) {
    selectLatest =
        store.prepare(
            "SELECT sequence_nr, ser_manifest, snapshot_data, meta FROM $.entity_snapshots"
                + " WHERE persistence_id = ? AND sequence_nr <= ? LIMIT 1");
    insert = store.prepare(INSERT.formatted("", ""));
    insertWithTime =
        store.prepare(
            INSERT.formatted(
                ", meta_ser_id, meta_ser_manifest, meta", ", " + STRING_SERIALIZER + ", '', ?"));
    String delete = "DELETE FROM $.entity_snapshots USING TIMESTAMP ? WHERE persistence_id = ?";
    deleteBefore = store.prepare(delete + " AND sequence_nr < ?");
    deleteAll = store.prepare(delete);
  }

  /** The last one up to a sequence number. */
  public CompletableFuture<Optional<Snapshot>> latest(String persistenceId, long upTo) {
    return selectLatest
        .one(persistenceId, upTo)
        .thenApply(
            found ->
                found.map(
                    row ->
                        new Snapshot(
                            row.getLong(0),
                            Serialized.in(row, 1),
                            row.isNull(3)
                                ? null
                                : Instant.parse(
                                    UTF_8.decode(requireNonNull(row.getByteBuffer(3)))))));
  }

  public CompletableFuture<Done> write(String persistenceId, Snapshot snapshot, long timestamp) {
    List<Object> values =
        new ArrayList<>(
            List.of(
                persistenceId,
                snapshot.sequenceNr(),
                timestamp / 1000,
                Serialized.SERIALIZER,
                snapshot.state().manifest(),
                snapshot.state().bytes()));
    if (snapshot.at() != null) {
      values.add(UTF_8.encode(snapshot.at().toString()));
    }
    values.add(timestamp);
    return (snapshot.at() == null ? insert : insertWithTime).run(values.toArray());
  }

  CompletableFuture<Done> deleteBefore(String persistenceId, long sequenceNr, long timestamp) {
    return deleteBefore.run(timestamp, persistenceId, sequenceNr);
  }

  CompletableFuture<Done> deleteAll(String persistenceId, long timestamp) {
    return deleteAll.run(timestamp, persistenceId);
  }
}
