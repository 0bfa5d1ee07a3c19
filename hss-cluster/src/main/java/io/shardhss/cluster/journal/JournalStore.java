package io.shardhss.cluster.journal;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.cluster.journal.MessageTable.StoredEntry;
import io.shardhss.cluster.journal.SnapshotTable.Snapshot;
import io.shardhss.cluster.store.Query;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/**
 * The journal beyond what entities need: it lists the logs, reads them from their start, drops
 * their entries and restores them. A write takes a time at which its caller was entitled to it, so
 * that one that comes late undoes nothing. The plugin's own deletions cannot do that.
 */
public final class JournalStore {
  /** It divides {@link MessageTable#PARTITION_SIZE}. */
  private static final int PAGE = 256;

  private final JournalTables tables;
  private final MessageTable messages;
  private final SnapshotTable snapshots;
  private final SerializerWithStringManifest serializer;

  public JournalStore(JournalTables tables, SerializerWithStringManifest serializer) {
    this.tables = tables;
    this.serializer = serializer;
    messages = tables.messages();
    snapshots = tables.snapshots();
  }

  public static JournalStore of(ActorSystem system) {
    return new JournalStore(JournalTables.of(system), Serialized.serializerOf(system));
  }

  /** Shows the name of every log once, some at a time. It blocks. */
  public void logs(Consumer<List<String>> reader) {
    messages.persistenceIds(reader);
  }

  public <S extends State<S>> LogReader<S> open(String entity, S empty) {
    return new LogReader<>(this, entity, empty);
  }

  /** Writes an entry of a log whose entity is not running. */
  public CompletableFuture<Done> append(String entity, JournalEntry entry, Instant time) {
    return messages.write(
        entity,
        List.of(
            new MessageTable.Copy(
                entry.position(), Serialized.of(entry, serializer), Query.timestamp(time))));
  }

  /** Writes a snapshot, and then deletes the older ones. */
  public CompletableFuture<Done> snapshot(String entity, Replayed<?> log, Instant time) {
    long version = log.position().version();
    long timestamp = Query.timestamp(time);
    return snapshots
        .write(entity, new Snapshot(version, Serialized.of(log, serializer), null), timestamp)
        .thenCompose(done -> snapshots.deleteBefore(entity, version, timestamp));
  }

  /** Makes the entries up to a floor needless. */
  public CompletableFuture<Done> raise(String entity, LogFloor<?> floor, Instant time) {
    return tables.writeFloor(
        entity,
        new Snapshot(floor.version(), Serialized.of(floor.log(), serializer), floor.at()),
        Query.timestamp(time));
  }

  /**
   * Drops the entries from {@code after} up to a floor, and the snapshots and floors below it. No
   * recovery may be under way that has begun before the floor was raised.
   */
  public CompletableFuture<Done> drop(String entity, long after, long version, Instant time) {
    long timestamp = Query.timestamp(time);
    return snapshots
        .deleteBefore(entity, version, timestamp)
        .thenCompose(
            done -> snapshots.deleteBefore(JournalTables.floorId(entity), version, timestamp))
        .thenCompose(done -> messages.delete(entity, after, version, timestamp));
  }

  /** Whether a floor's own entry is still there. It is the last to be dropped. Blocks. */
  public boolean lingers(String entity, LogFloor<?> floor) {
    return !messages.read(entity, floor.version(), floor.version()).join().isEmpty();
  }

  /**
   * Removes a log that has led to the empty state. A floor stands in for it meanwhile, so that what
   * a crash leaves never replays to an earlier state.
   */
  public CompletableFuture<Done> remove(String entity, Replayed<?> end, Instant time) {
    long version = end.position().version();
    long timestamp = Query.timestamp(time);
    String floor = JournalTables.floorId(entity);
    return raise(entity, new LogFloor<>(end, time), time)
        .thenCompose(done -> snapshots.deleteBefore(entity, version, timestamp))
        .thenCompose(done -> snapshots.deleteBefore(floor, version, timestamp))
        .thenCompose(done -> messages.deleteAll(entity, version, timestamp))
        .thenCompose(done -> snapshots.deleteAll(floor, timestamp))
        .thenCompose(done -> snapshots.deleteAll(entity, timestamp));
  }

  <S> Optional<LogFloor<S>> floor(String entity) {
    return tables
        .floor(entity)
        .join()
        .map(
            row ->
                new LogFloor<>(
                    row.state().<Replayed<S>>read(serializer), requireNonNull(row.at())));
  }

  /** The latest snapshot, as a floor with the given time. */
  <S> Optional<LogFloor<S>> snapshotAfter(String entity, long version, Instant at) {
    return snapshots
        .latest(entity, Long.MAX_VALUE)
        .join()
        .filter(row -> row.sequenceNr() > version)
        .map(row -> new LogFloor<>(row.state().<Replayed<S>>read(serializer), at));
  }

  /** The last version of the page that follows a version. A page lies within one partition. */
  static long endOfPageAfter(long version) {
    return (version / PAGE + 1) * PAGE;
  }

  List<JournalEntry> pageAfter(String entity, long version) {
    return messages.read(entity, version + 1, endOfPageAfter(version)).join().stream()
        .map(message -> message.entry().<JournalEntry>read(serializer))
        .toList();
  }

  /**
   * The entries that count after a snapshot's version, or after 0 where there is no snapshot. The
   * {@code decoder} keeps the work off the driver's threads.
   */
  CompletableFuture<List<JournalEntry>> lineageAfter(
      String entity, long version, Executor decoder) {
    return messagesFrom(entity, version == 0 ? 0 : version + 1)
        .thenApplyAsync(
            rows -> {
              if (!rows.isEmpty() && rows.get(0).sequenceNr() == 0) {
                throw UnavailableException.nothingHappened(
                    "the snapshot of a pruned log was replaced while it was read");
              }
              return Lineage.after(
                  version,
                  rows.stream().map(row -> row.entry().<JournalEntry>read(serializer)).toList());
            },
            decoder);
  }

  /** Sequence numbers have no gaps, so a partition has a successor only if it is full. */
  private CompletableFuture<List<StoredEntry>> messagesFrom(String entity, long first) {
    return messages
        .read(entity, first, Long.MAX_VALUE)
        .thenCompose(
            rows -> {
              long last = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).sequenceNr();
              return last > 0 && last % MessageTable.PARTITION_SIZE == 0
                  ? messagesFrom(entity, last + 1).thenApply(more -> Immutable.concat(rows, more))
                  : completedFuture(rows);
            });
  }
}
