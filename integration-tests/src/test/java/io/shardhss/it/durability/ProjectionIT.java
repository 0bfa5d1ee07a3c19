package io.shardhss.it.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.procedure.sh.NetworkQueries;
import io.shardhss.core.procedure.sh.Sh;
import io.shardhss.core.procedure.sh.ShRequester;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.Tables;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The work is left by a node without a notifier, and nothing but a projection wakes it. */
class ProjectionIT {
  private static final HostName SERVER = new HostName("as.ims.test");

  @Test
  void theProjectionsAloneTellWatchersAndUndoAnAbandonedChange() throws IOException {
    String keyspace = TestBed.unique("projection");
    List<String> users = IntStream.range(0, 5).mapToObj(n -> "user" + n).toList();
    try (EmbeddedNode embedded = EmbeddedNode.start(keyspace)) {
      embedded.admit(SERVER);
      Sh sh =
          embedded
              .services()
              .sh(
                  new NetworkQueries(Gateway.NONE, Clock.systemUTC()),
                  EmbeddedNode.LIMITS,
                  Validation.NONE);
      for (String user : users) {
        embedded.provision(user);
        embedded.update(user, 0, "old").join().orThrow();
        sh.subscribe(
                sh.permit(
                        new ShRequester(SERVER, EmbeddedNode.uri(user), null, null, Set.of()),
                        Operation.SUBSCRIBE,
                        List.of(DataReference.REPOSITORY_DATA))
                    .orThrow(),
                List.of(Topic.item(EmbeddedNode.SERVICE)),
                new Conditions(ScriptedPeer.REALM, null, null, Set.of(), null))
            .join()
            .orThrow();
        embedded.update(user, 1, user).join().orThrow();
      }
      SubscriberId abandoned = new SubscriberId("abandoned");
      long revision =
          embedded
              .member()
              .entities()
              .ask(
                  abandoned,
                  new ChangeRequest.Begin(
                      0, EmbeddedNode.draft("lost").profile(), Duration.ofSeconds(1)),
                  Author.API)
              .join()
              .orThrow();
      new CassandraDirectory(embedded.store(), 10)
          .claim(
              EmbeddedNode.uri("lost"),
              new Directory.Claim(abandoned, revision, GroupId.fresh(abandoned, new Random())))
          .join();
    }

    try (LocalNode node = TestBed.node(keyspace, List.of(), Map.of()).launch().awaitReady();
        Store store = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()))) {
      awaitParked(node, users.size());
      try (ScriptedPeer watcher = new ScriptedPeer(node.diameter(), SERVER.name()).greet()) {
        List<String> told = new ArrayList<>();
        while (told.size() < users.size()) {
          told.add(watcher.reply(Result.SUCCESS).repositoryData().orElseThrow().data().content());
        }
        assertThat(told).containsExactlyInAnyOrderElementsOf(users);
        awaitParked(node, 0);
      }
      Directory directory = new CassandraDirectory(store, 10);
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> directory.find(EmbeddedNode.uri("lost")).join().isEmpty());
    }
  }

  @Test
  void anErasureLeavesNoIdAmongTheFollowUpsOrTheParkedNotifications() throws IOException {
    String keyspace = TestBed.unique("erasure");
    try (LocalNode node = TestBed.node(keyspace, List.of(), Map.of()).launch().awaitReady();
        Store store = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()));
        ScriptedPeer writer = ScriptedPeer.server(node)) {
      Tables tables = new Tables(store);
      String erased = node.api().provision("erased");
      List<String> names =
          List.of(
              "erased",
              tables
                  .rows(
                      "SELECT alias_group FROM $.directory WHERE identity = '"
                          + EmbeddedNode.uri("erased").key()
                          + "'")
                  .get(0));
      List<String> both = List.of(erased, node.api().provision("kept"));
      try (ScriptedPeer watcher = ScriptedPeer.server(node)) {
        for (String user : both) {
          writer.update(user, 0, "seen");
          watcher.watch(user);
        }
      }
      for (String user : both) {
        writer.update(user, 1, "owed");
      }
      awaitParked(node, 2);
      assertThat(tables.holding(names)).contains("parked", "messages");

      assertThat(node.api().send("POST", "/v1/subscribers/erased/erase?force=true", "").status())
          .isEqualTo(204);

      assertThat(tables.holding(names)).isEmpty();
      assertThat(tables.rows("SELECT entity FROM $.parked")).hasSize(1);
    }
  }

  private static void awaitParked(LocalNode node, int count) {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> node.api().get("/v1/cluster").json().at("/notifications/parked").asInt(-1),
            parked -> parked == count);
  }
}
