package io.shardhss.cluster.migration;

import io.shardhss.cluster.journal.JournalTables;
import io.shardhss.cluster.journal.MessageTable;
import io.shardhss.cluster.journal.SnapshotTable.Snapshot;
import io.shardhss.cluster.migration.OldTables.OldEntry;
import io.shardhss.cluster.migration.OldTables.OldSnapshot;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Copies one part of the ring into the new tables, and reads every row back. A copy keeps the
 * timestamp of its original. It can therefore be repeated, and one that comes late does not bring
 * back what has been pruned or erased since.
 *
 * @param checkpoint runs before each page, and throws to end the copy
 */
record RangeCopier(OldTables old, JournalTables tables, Runnable checkpoint) {
  /** Far below Cassandra's limit for one mutation. A larger entry goes alone. */
  private static final int BATCH_BYTES = 256 << 10;

  /** Blocks. */
  void copy(TokenRange range) {
    old.entries(
        range,
        page -> {
          checkpoint.run();
          Futures.all(batches(page), this::copy).join();
        });
    old.snapshots(
        range,
        page -> {
          checkpoint.run();
          Futures.all(page, this::copy).join();
        });
  }

  /** Entries that follow each other and share a new partition are written together. */
  private static List<List<OldEntry>> batches(List<OldEntry> page) {
    List<List<OldEntry>> batches = new ArrayList<>();
    List<OldEntry> batch = new ArrayList<>();
    int bytes = 0;
    for (OldEntry entry : page) {
      int size = entry.copy().entry().bytes().remaining();
      if (batch.isEmpty() || bytes + size > BATCH_BYTES || !sharePartition(batch.get(0), entry)) {
        batch = new ArrayList<>();
        batches.add(batch);
        bytes = 0;
      }
      batch.add(entry);
      bytes += size;
    }
    return batches;
  }

  private static boolean sharePartition(OldEntry one, OldEntry other) {
    return one.persistenceId().equals(other.persistenceId())
        && MessageTable.partitionOf(version(one)) == MessageTable.partitionOf(version(other));
  }

  private CompletableFuture<Done> copy(List<OldEntry> batch) {
    String id = batch.get(0).persistenceId();
    List<MessageTable.StoredEntry> expected =
        batch.stream()
            .map(entry -> new MessageTable.StoredEntry(version(entry), entry.copy().entry()))
            .toList();
    return tables
        .messages()
        .write(id, batch.stream().map(OldEntry::copy).toList())
        .thenCompose(
            done ->
                tables
                    .messages()
                    .read(id, version(batch.get(0)), version(batch.get(batch.size() - 1))))
        .thenApply(stored -> verified(stored.containsAll(expected), "entries", id));
  }

  private CompletableFuture<Done> copy(OldSnapshot original) {
    String id = original.persistenceId();
    Snapshot snapshot = original.snapshot();
    Snapshot forRecovery = new Snapshot(snapshot.sequenceNr(), snapshot.state(), null);
    CompletableFuture<Done> written =
        snapshot.at() == null
            ? tables.snapshots().write(id, snapshot, original.timestamp())
            : tables
                .writeFloor(id, snapshot, original.timestamp())
                .thenCompose(done -> tables.floor(id))
                .thenApply(stored -> verified(stored.equals(Optional.of(snapshot)), "floor", id));
    return written
        .thenCompose(done -> tables.snapshots().latest(id, snapshot.sequenceNr()))
        .thenApply(stored -> verified(stored.equals(Optional.of(forRecovery)), "snapshot", id));
  }

  private static Done verified(boolean same, String what, String persistenceId) {
    if (!same) {
      throw new IllegalStateException(
          "the new tables do not hold the "
              + what
              + " of "
              + Checks.quote(persistenceId)
              + " as written");
    }
    return Done.DONE;
  }

  private static long version(OldEntry entry) {
    return entry.copy().position().version();
  }
}
