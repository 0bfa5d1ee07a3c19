package io.shardhss.server.durability;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cluster.entity.Kind;
import io.shardhss.cluster.history.Pruning;
import io.shardhss.cluster.journal.Entry;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.repository.AliasGroup;
import io.shardhss.core.repository.GroupEvent;
import io.shardhss.server.fixture.Engine;
import io.shardhss.server.fixture.Recovery;
import io.shardhss.server.fixture.Workbench;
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
    try (Engine engine = Engine.start(Workbench.unique("stock"))) {
      engine.provision("alice");
      String log =
          Kind.GROUP.persistenceId(
              engine
                  .services()
                  .entities()
                  .inspect(new SubscriberId("alice"))
                  .join()
                  .allGroups()
                  .get(0)
                  .name());
      engine.updateEach("alice", 0, 2060, n -> "v" + n);
      Instant cutoff = Instant.now();
      engine.updateEach("alice", 2060, 2070, n -> "v" + n);

      assertThat(valuesIn(engine, log)).isEqualTo(values(0, 2070));
      assertThat(recovered(engine, log)).isEqualTo("v2069");

      new Pruning(
              engine.member().shards().archive(),
              engine.services().entities(),
              engine.services().erasure(),
              Clock.systemUTC())
          .pruneAll(cutoff, () -> true);

      assertThat(valuesIn(engine, log)).isEqualTo(values(2060, 2070));
      assertThat(recovered(engine, log)).isEqualTo("v2069");
    }
  }

  private static List<String> values(int from, int to) {
    return IntStream.range(from, to).mapToObj(n -> "v" + n).toList();
  }

  private static String recovered(Engine engine, String log) {
    AliasGroup group = Recovery.of(engine, Recovery.STOCK, log, AliasGroup.EMPTY);
    assertThat(group.members()).contains(Engine.uri("alice"));
    return group.read(Engine.SERVICE).data().content();
  }

  private static List<String> valuesIn(Engine engine, String log) {
    ActorSystem<?> system = engine.member().system();
    return PersistenceQuery.get(system)
        .getReadJournalFor(CassandraReadJournal.class, CassandraReadJournal.Identifier())
        .currentEventsByPersistenceId(log, 0, Long.MAX_VALUE)
        .mapConcat(envelope -> ((Entry) envelope.event()).events())
        .map(stamped -> stamped.event())
        .collectType(GroupEvent.DataStored.class)
        .map(stored -> stored.data().content())
        .runWith(Sink.seq(), system)
        .toCompletableFuture()
        .join();
  }
}
