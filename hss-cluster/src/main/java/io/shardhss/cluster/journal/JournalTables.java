package io.shardhss.cluster.journal;

import io.shardhss.cluster.journal.SnapshotTable.Snapshot;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.value.Done;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.setup.Setup;

/**
 * The tables of Pekko Persistence Cassandra. They are a {@link Setup} because Pekko constructs the
 * journal and the snapshot store by their names, and these find the tables in their actor system.
 */
public final class JournalTables extends Setup {
  private final MessageTable messages;
  private final SnapshotTable snapshots;

  public JournalTables(Store store) {
    messages = new MessageTable(store);
    snapshots = new SnapshotTable(store);
  }

  public static JournalTables of(ActorSystem system) {
    return system.settings().setup().get(JournalTables.class).orElseThrow();
  }

  public MessageTable messages() {
    return messages;
  }

  public SnapshotTable snapshots() {
    return snapshots;
  }

  public CompletableFuture<Optional<Snapshot>> floor(String persistenceId) {
    return snapshots.latest(floorId(persistenceId), Long.MAX_VALUE);
  }

  /**
   * Makes the entries up to a {@link LogFloor} needless. The floor is stored twice: as an ordinary
   * snapshot for recovery, which the next snapshot replaces, and under an id of its own for the
   * history.
   */
  public CompletableFuture<Done> writeFloor(String persistenceId, Snapshot floor, long timestamp) {
    return snapshots
        .write(persistenceId, new Snapshot(floor.sequenceNr(), floor.state(), null), timestamp)
        .thenCompose(done -> snapshots.write(floorId(persistenceId), floor, timestamp))
        .thenCompose(done -> messages.markDeletedTo(persistenceId, floor.sequenceNr(), timestamp));
  }

  static String floorId(String persistenceId) {
    return "floor|" + persistenceId;
  }
}
