package io.shardhss.it.durability;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.history.Pruning;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.Recovery;
import io.shardhss.it.fixture.TestBed;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.persistence.cassandra.query.javadsl.CassandraReadJournal;
import org.apache.pekko.persistence.query.PersistenceQuery;
import org.apache.pekko.stream.javadsl.Sink;
import org.junit.jupiter.api.Test;

/** The plugin's own readers, with none of our classes, read what the entities write. */
class StockPluginIT {
  /** A partition holds 2,048 entries. */
  @Test
  void theReadJournalAndTheStockRecoveryReadALogBeforeAndAfterItIsPruned() {
    try (EmbeddedNode embedded = EmbeddedNode.start(TestBed.unique("stock"))) {
      embedded.provision("alice");
      String log =
          EntityKind.GROUP.persistenceId(
              embedded
                  .services()
                  .entities()
                  .inspect(new SubscriberId("alice"))
                  .join()
                  .allGroups()
                  .get(0)
                  .name());
      embedded.updateEach("alice", 0, 2060, n -> "v" + n);
      Instant cutoff = Instant.now();
      embedded.updateEach("alice", 2060, 2070, n -> "v" + n);

      assertThat(valuesIn(embedded, log)).isEqualTo(values(0, 2070));
      assertThat(recovered(embedded, log)).isEqualTo("v2069");

      new Pruning(
              embedded.member().shards().journal(),
              embedded.services().entities(),
              embedded.services().erasure(),
              Clock.systemUTC())
          .pruneAll(cutoff, () -> true);

      assertThat(valuesIn(embedded, log)).isEqualTo(values(2060, 2070));
      assertThat(recovered(embedded, log)).isEqualTo("v2069");
    }
  }

  private static List<String> values(int from, int to) {
    return IntStream.range(from, to).mapToObj(n -> "v" + n).toList();
  }

  private static String recovered(EmbeddedNode embedded, String log) {
    AliasGroup group = Recovery.of(embedded, Recovery.STOCK, log, AliasGroup.EMPTY);
    assertThat(group.members()).contains(EmbeddedNode.uri("alice"));
    return group.read(EmbeddedNode.SERVICE).data().content();
  }

  private static List<String> valuesIn(EmbeddedNode embedded, String log) {
    ActorSystem<?> system = embedded.member().system();
    return PersistenceQuery.get(system)
        .getReadJournalFor(CassandraReadJournal.class, CassandraReadJournal.Identifier())
        .currentEventsByPersistenceId(log, 0, Long.MAX_VALUE)
        .mapConcat(envelope -> ((JournalEntry) envelope.event()).events())
        .map(stamped -> stamped.event())
        .collectType(GroupEvent.DataStored.class)
        .map(stored -> stored.data().content())
        .runWith(Sink.seq(), system)
        .toCompletableFuture()
        .join();
  }
}
