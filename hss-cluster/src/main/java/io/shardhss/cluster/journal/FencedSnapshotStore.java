package io.shardhss.cluster.journal;

import com.typesafe.config.Config;
import java.time.Instant;
import org.apache.pekko.persistence.SnapshotMetadata;
import org.apache.pekko.persistence.cassandra.snapshot.CassandraSnapshotStore;
import org.jspecify.annotations.Nullable;
import scala.concurrent.Future;
import scala.runtime.BoxedUnit;

/**
 * Pekko's Cassandra snapshot store, with writes that bear the time at which their entity still held
 * its shard. The plugin's own bear the time at which they are sent, so the snapshot of a process
 * that was frozen could bring an erased subscriber back. Loading is left to the plugin.
 */
public final class FencedSnapshotStore extends CassandraSnapshotStore {
  private final JournalStore journal = JournalStore.of(context().system());

  /**
   * What an entity hands to this store.
   *
   * @param heldAt a time after the last entry was written at which the entity held its shard.
   *     Without one nothing is stored, since the next owner may have missed that entry.
   */
  public record FencedSnapshot(Replayed<?> log, @Nullable Instant heldAt) {}

  public FencedSnapshotStore(Config config, String path) {
    super(config, path);
  }

  /**
   * Reports success at once, because Pekko holds the entity's answer back until then. A snapshot
   * that is lost costs only a longer recovery.
   */
  @Override
  public Future<BoxedUnit> saveAsync(SnapshotMetadata metadata, Object snapshot) {
    FencedSnapshot fenced = (FencedSnapshot) snapshot;
    Instant heldAt = fenced.heldAt();
    if (heldAt != null) {
      journal.snapshot(metadata.persistenceId(), fenced.log(), heldAt);
    }
    return Future.unit();
  }
}
