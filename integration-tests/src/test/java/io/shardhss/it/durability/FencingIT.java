package io.shardhss.it.durability;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.it.fixture.DelayingProxy;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.TestBed;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Two owners that know nothing of each other: the worst that a network split can do. */
class FencingIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private final String keyspace = TestBed.unique("fencing");

  @Test
  void aFormerOwnersLateWriteLandsInTheJournalAndNeverCounts() throws IOException {
    try (DelayingProxy tap = new DelayingProxy(TestBed.cassandra());
        EmbeddedNode former = EmbeddedNode.start(keyspace, tap.address());
        EmbeddedNode successor = EmbeddedNode.start(keyspace)) {
      former.provision("alice");
      former.update("alice", 0, "first").join().orThrow();
      assertThatThrownBy(() -> successor.read("alice"))
          .hasCauseInstanceOf(UnavailableException.class);

      tap.hold();
      CompletableFuture<Outcome<Stored>> late = former.update("alice", 1, "late");
      await()
          .atMost(TIMEOUT)
          .ignoreExceptions()
          .until(() -> successor.read("alice").equals("first"));
      assertThatThrownBy(() -> former.read("alice")).hasCauseInstanceOf(UnavailableException.class);
      successor.update("alice", 1, "acknowledged").join().orThrow();
      assertThatThrownBy(late::join)
          .matches(failure -> UnavailableException.behind(failure).orElseThrow().inDoubt());

      tap.release();
      Query journal = successor.store().prepare("SELECT event FROM $.messages");
      await()
          .atMost(TIMEOUT)
          .until(
              () ->
                  journal.all().join().stream()
                      .anyMatch(
                          row ->
                              ISO_8859_1.decode(row.getByteBuffer(0)).toString().contains("late")));
      await().atMost(TIMEOUT).until(former.member()::isServing);
      assertThatThrownBy(() -> former.read("alice")).hasCauseInstanceOf(UnavailableException.class);
    }
    try (EmbeddedNode third = EmbeddedNode.start(keyspace)) {
      assertThat(third.read("alice")).isEqualTo("acknowledged");
      third.update("alice", 2, "next").join().orThrow();
    }
  }

  @Test
  void nodesThatSetUpOneKeyspaceAtTheSameTimeAllSucceed() {
    List<CompletableFuture<String>> firsts =
        IntStream.range(0, 8)
            .mapToObj(
                n ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          try (Store store =
                              Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()))) {
                            return new Facts(store).establish("first", "node" + n);
                          }
                        },
                        task -> new Thread(task).start()))
            .toList();
    assertThat(firsts.stream().map(CompletableFuture::join).distinct()).hasSize(1);
  }

  @Test
  void eachShardIsTakenOnItsOwnAndDataOutlastsSnapshots() {
    List<String> users = IntStream.range(0, 20).mapToObj(n -> "user" + n).toList();
    try (EmbeddedNode embedded = EmbeddedNode.start(keyspace)) {
      users.forEach(embedded::provision);
      long shards =
          users.stream()
              .map(user -> new SubscriberId(user).slot() % Shards.COUNT)
              .distinct()
              .count();
      assertThat(embedded.store().prepare("SELECT shard FROM $.shards").all().join())
          .hasSize((int) shards)
          .hasSizeGreaterThan(10);

      IntStream.rangeClosed(0, 250)
          .forEach(sequence -> embedded.update("user0", sequence, "v" + sequence).join().orThrow());

      assertThat(embedded.read("user0")).isEqualTo("v250");
      assertThat(
              embedded.store().prepare("SELECT sequence_nr FROM $.entity_snapshots").all().join())
          .extracting(row -> row.getLong(0))
          .containsExactly(200L);
    }
    try (EmbeddedNode embedded = EmbeddedNode.start(keyspace)) {
      assertThat(embedded.read("user0")).isEqualTo("v250");
    }
  }
}
