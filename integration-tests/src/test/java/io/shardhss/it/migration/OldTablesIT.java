package io.shardhss.it.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.cluster.format.Formats;
import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.cluster.migration.Migration;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.store.StoreSettings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.Recovery;
import io.shardhss.it.fixture.Tables;
import io.shardhss.it.fixture.TestBed;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** States of the old tables that the release cannot be made to leave on request. */
class OldTablesIT {
  private static final String JOURNAL =
      "CREATE TABLE $.journal (entity text, segment bigint, version bigint, term bigint, start"
          + " bigint, format text, content blob, PRIMARY KEY ((entity, segment), version, term,"
          + " start))";
  private static final String SNAPSHOTS =
      "CREATE TABLE $.snapshots (entity text PRIMARY KEY, version bigint, format text, content"
          + " blob, floor_version bigint, floor_format text, floor_content blob, floor_at text)";
  private static final String INSERT_FIRST =
      "INSERT INTO $.journal (entity, segment, version, term, start, format, content)"
          + " VALUES (?, 0, 1, 0, 1, 'entry.v1', ?)";
  private static final Epoch EPOCH = new Epoch(0, 1);

  /** The release had stored the empty floor and deleted the last partition, but not the first. */
  @Test
  void anErasureThatWasCutShortStaysErasedAndIsFinished() throws IOException {
    String keyspace = TestBed.unique("halfway");
    StoreSettings settings = EmbeddedNode.settings(keyspace, TestBed.cassandra());
    try (Store store = Store.open(settings)) {
      store.alter(JOURNAL);
      store.alter(SNAPSHOTS);
      store.prepare(INSERT_FIRST).run("subscriber|erased", cbor(firstEntryOf("erased"))).join();
      store
          .prepare(
              "INSERT INTO $.snapshots (entity, floor_version, floor_format, floor_content,"
                  + " floor_at) VALUES ('subscriber|erased', 2050, 'snapshot.v1', ?,"
                  + " '2026-01-01T00:00:00Z')")
          .run(cbor(new Replayed<>(new Position(EPOCH, 2050), Subscriber.EMPTY)))
          .join();
    }

    Migration.open(settings, () -> true).close();

    try (EmbeddedNode embedded = EmbeddedNode.start(keyspace)) {
      Tables tables = new Tables(embedded.store());
      assertThat(tables.holding(List.of("erased"))).contains("messages", "entity_snapshots");
      assertThat(
              embedded.services().entities().inspect(new SubscriberId("erased")).join().revision())
          .isZero();
      assertThat(tables.holding(List.of("erased"))).isEmpty();
    }
  }

  @Test
  void theOldTablesStayUntilEveryRowHasBeenReadBackFromTheNewOnes() {
    StoreSettings settings = EmbeddedNode.settings(TestBed.unique("verified"), TestBed.cassandra());
    try (Store store = Store.open(settings)) {
      Tables tables = new Tables(store);
      store.alter(JOURNAL);
      String cql =
          "INSERT INTO $.journal (entity, segment, version, term, start, format, content)"
              + " VALUES (?, 0, 1, ?, 1, 'entry.v1', textAsBlob(?))";
      Query insert = store.prepare(cql);
      List<String> logs = IntStream.range(0, 500).mapToObj(n -> "group|" + n).toList();
      Futures.all(logs, log -> insert.run(log, 1L, "first")).join();
      insert.run("group|7", 2L, "a second owner's").join();
      // The copy has its original's timestamp, so this later deletion hides it.
      String partition = " WHERE persistence_id = 'group|7' AND partition_nr = 0";
      store.prepare("DELETE FROM $.messages" + partition).run().join();

      assertThatThrownBy(() -> Migration.open(settings, () -> true))
          .hasRootCauseMessage("the new tables do not hold the entries of \"group|7\" as written")
          .hasMessageContaining("Nothing is lost");
      assertThat(tables.rows("SELECT content FROM $.journal")).hasSize(501);

      assertThatThrownBy(() -> insert.run("group|8", 2L, "from an old node").join())
          .hasStackTraceContaining("Undefined column name entity");

      Query again = store.prepare(cql.replace("(entity", "(fenced_entity"));
      again.run("group|7", 1L, "first").join();
      again.run("group|7", 2L, "a second owner's").join();
      Migration.open(settings, () -> true).close();

      assertThat(tables.names()).doesNotContain("journal");
      assertThat(tables.rows("SELECT event FROM $.messages")).hasSize(501);
      assertThat(tables.rows("SELECT event FROM $.messages" + partition))
          .containsExactlyInAnyOrder("first", "a second owner's");
    }
  }

  @Test
  void aParkedNotificationStopsExpiringBeforeTheLongCopyBegins() {
    StoreSettings settings = EmbeddedNode.settings(TestBed.unique("parked"), TestBed.cassandra());
    try (Store store = Store.open(settings)) {
      store.alter(JOURNAL);
      store
          .prepare(
              "UPDATE $.parked USING TTL 86400 SET owed = true"
                  + " WHERE bucket = 0 AND server = 'as' AND relay = '' AND entity = 'e'")
          .run()
          .join();
      String progress = "SELECT value FROM $.facts WHERE name = 'migrated-ranges'";
      Tables tables = new Tables(store);

      assertThatThrownBy(() -> Migration.open(settings, () -> tables.rows(progress).isEmpty()))
          .hasMessageContaining("The migration was stopped");

      assertThat(store.prepare("SELECT TTL(owed) FROM $.parked").all().join())
          .singleElement()
          .matches(row -> row.isNull(0));
    }
  }

  @Test
  void theStockRecoveryReadsAMigratedLog() throws IOException {
    String keyspace = TestBed.unique("stock");
    StoreSettings settings = EmbeddedNode.settings(keyspace, TestBed.cassandra());
    JournalEntry first = firstEntryOf("moved");
    try (Store store = Store.open(settings)) {
      store.alter(JOURNAL);
      store.prepare(INSERT_FIRST).run("subscriber|moved", cbor(first)).join();
    }

    Migration.open(settings, () -> true).close();

    try (EmbeddedNode embedded = EmbeddedNode.start(keyspace)) {
      assertThat(Recovery.of(embedded, Recovery.STOCK, "subscriber|moved", Subscriber.EMPTY))
          .isNotEqualTo(Subscriber.EMPTY)
          .isEqualTo(State.after(Subscriber.EMPTY, first.events()));
    }
  }

  private static JournalEntry firstEntryOf(String subscriber) {
    Stamped begun =
        new Stamped(
            Instant.EPOCH,
            Author.API,
            new ChangeEvent.ChangeBegun(
                1, Instant.EPOCH, EmbeddedNode.draft(subscriber).profile()));
    return new JournalEntry(new Position(EPOCH, 1), Position.ORIGIN, List.of(begun));
  }

  private static ByteBuffer cbor(Object value) throws IOException {
    return ByteBuffer.wrap(Formats.mapper().writeValueAsBytes(value));
  }
}
