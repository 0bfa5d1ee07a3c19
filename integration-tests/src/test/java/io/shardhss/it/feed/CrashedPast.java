package io.shardhss.it.feed;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.entity.ChangeSink;
import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.feed.CassandraFeedStore;
import io.shardhss.cluster.feed.ChangeNote;
import io.shardhss.cluster.feed.ChangeOutbox;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Serialized;
import io.shardhss.cluster.offline.OfflineLoad;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.MasterKeys;
import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.history.feed.EntityChange;
import io.shardhss.core.procedure.provisioning.bulk.Batches;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.TestBed;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What a keyspace holds before the feed's projection first runs: notes that no confirmation has
 * followed.
 */
final class CrashedPast implements ChangeSink {
  private final List<ChangeNote> notes = new CopyOnWriteArrayList<>();
  private ChangeSink outbox;
  private volatile boolean crashAfterNote;

  private CrashedPast() {}

  /**
   * Subscriber {@code crashed} has the updates 0 and 1, and a late write of a former owner that was
   * a second update 1. Subscriber {@code imported} comes from an offline import. Gives the time of
   * the late write.
   */
  static Instant leaveIn(String keyspace) {
    CrashedPast past = new CrashedPast();
    try (EmbeddedNode node =
        EmbeddedNode.start(keyspace, TestBed.cassandra(), MasterKeys.GENERATED, past::open)) {
      node.provision("crashed");
      node.update("crashed", 0, "first").join().orThrow();
      past.crashAfterNote = true;
      assertThatThrownBy(() -> node.update("crashed", 1, "late").join())
          .hasCauseInstanceOf(UnavailableException.class);
      past.crashAfterNote = false;
      ChangeNote late = past.notes.get(2);
      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .until(() -> node.read("crashed").equals("first"));
      node.update("crashed", 1, "acknowledged").join().orThrow();

      Instant at = late.changes().get(0).at();
      Event stored =
          new GroupEvent.DataStored(
              EmbeddedNode.SERVICE, new SequenceNumber(1), new ServiceData("late", Map.of()), null);
      node.member()
          .shards()
          .journal()
          .append(
              EntityKind.GROUP.persistenceId(late.entity().toString()),
              new JournalEntry(
                  late.position(),
                  past.notes.get(1).position(),
                  List.of(new Stamped(at, Author.API, stored))),
              Instant.now())
          .join();
      past.importOffline(node);
      return at;
    }
  }

  private Optional<ChangeSink> open(Store store) {
    new CassandraFeedStore(store).beginIfNone(Clock.systemUTC());
    outbox = ChangeOutbox.offline(store, Clock.systemUTC());
    return Optional.of(this);
  }

  private void importOffline(EmbeddedNode node) {
    try (OfflineLoad load =
        new OfflineLoad(
            node.store(),
            node.member().lease(),
            (CassandraVault) node.vault(),
            Optional.of(this),
            Clock.systemUTC())) {
      load.before(
              (entries, author) -> fail("the row took the ordinary way"),
              node.services().settings(),
              Serialized.serializerOf(node.member().system().classicSystem()))
          .put(
              List.of(
                  new Batches.Entry(
                      new SubscriberId("imported"),
                      stored -> EmbeddedNode.draft("imported"),
                      List.of(),
                      false)),
              Author.API);
    }
  }

  @Override
  public CompletableFuture<Runnable> note(
      EntityId entity, Position position, List<EntityChange> changes) {
    notes.add(new ChangeNote(entity, position, changes));
    return outbox
        .note(entity, position, changes)
        .thenApply(
            confirmation -> {
              if (crashAfterNote) {
                throw UnavailableException.nothingHappened("the node has crashed");
              }
              return () -> {};
            });
  }
}
