package io.shardhss.cluster.backup;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.feed.CassandraFeedStore;
import io.shardhss.cluster.fencing.LeaseTable;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.journal.LogReader;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.async.Futures;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/** The keyspace that a backup goes into. No node starts on it until all of the backup is there. */
public final class RestoreTarget {
  private static final String UNFINISHED = "restoring";
  private static final String RESTORED = "restored";
  private static final List<String> TABLES =
      List.of(
          "messages",
          "metadata",
          "entity_snapshots",
          "directory",
          "subscriber_lists",
          "spans",
          "subscriber_keys",
          "sims",
          "sim_iccids",
          "homes");

  private final Store store;
  private final JournalStore journal;
  private final Facts facts;

  /** Tells this restore from another that is begun meanwhile. */
  private final String token = UUID.randomUUID().toString();

  RestoreTarget(Store store, JournalStore journal) {
    this.store = store;
    this.journal = journal;
    facts = new Facts(store);
  }

  public static void requireWhole(Store store) {
    if (new Facts(store).find(UNFINISHED).isPresent()) {
      throw new CannotStartException(
          "The restore into keyspace " + store.keyspace() + " has not finished; run it again");
    }
  }

  /** When the keyspace was restored from a backup, if it was. */
  public static Optional<Instant> restored(Store store) {
    return new Facts(store).find(RESTORED).map(Instant::parse);
  }

  /** Clears away an unfinished restore, or what nodes have left that were never given any data. */
  void open() {
    new LeaseTable(store).requireNone();
    boolean unfinished = facts.find(UNFINISHED).isPresent();
    if (!unfinished && holdsData()) {
      throw new CannotStartException(
          "Keyspace "
              + store.keyspace()
              + " is not empty; restore into a new one, or into a new data folder");
    }
    facts.set(UNFINISHED, token);
    // A table without rows may still have tombstones, which would hide what is restored.
    if (unfinished || has("messages")) {
      TABLES.forEach(store::truncate);
    }
  }

  /**
   * Prepares a keyspace that lacks the latest changes. Each shard begins with a term that no
   * entry's exceeds, and the AKA sequence numbers begin above any that may have been issued.
   */
  static void resumeAfterLoss(Store store, long term, Instant now) {
    Query update = store.prepare("UPDATE $.shards SET term = ?, holder = null WHERE shard = ?");
    Futures.all(
            IntStream.rangeClosed(0, Shards.COUNT).boxed().toList(),
            shard -> update.run(term, shard))
        .join();
    CassandraFeedStore.interrupt(store);
    new Facts(store).set(RESTORED, now.toString());
  }

  void close(long term, Instant now) {
    resumeAfterLoss(store, term, now);
    if (!facts.find(UNFINISHED).equals(Optional.of(token))) {
      facts.set(UNFINISHED, token);
      throw new CannotStartException(
          "Another restore has written into keyspace "
              + store.keyspace()
              + " meanwhile; run one of them again");
    }
    facts.replace(UNFINISHED, token, null);
  }

  private boolean holdsData() {
    LogReader<Settings> logReader =
        journal.open(EntityKind.SETTINGS.persistenceId(EntityKind.ALL_SETTINGS), Settings.EMPTY);
    logReader.play(Instant.MAX, new LogReader.Viewer<>() {});
    Settings settings = logReader.log().state();
    return !settings.servers().isEmpty()
        || !settings.peers().isEmpty()
        || !settings.profiles().isEmpty()
        || has("homes")
        || has("sims")
        || store
            .prepare("SELECT DISTINCT persistence_id, partition_nr FROM $.messages LIMIT 100")
            .all()
            .join()
            .stream()
            .anyMatch(row -> !EntityKind.SETTINGS.has(requireNonNull(row.getString(0))));
  }

  private boolean has(String table) {
    return store.prepare("SELECT * FROM $." + table + " LIMIT 1").one().join().isPresent();
  }
}
