package io.shardhss.server.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Author;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.network.Whereabouts;
import io.shardhss.core.notification.Conditions;
import io.shardhss.core.port.Directory;
import io.shardhss.core.port.Gateway;
import io.shardhss.core.port.Validation;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.settings.Operation;
import io.shardhss.core.sh.Access;
import io.shardhss.core.sh.Sh;
import io.shardhss.core.subscriber.ChangeRequest;
import io.shardhss.diameter.wire.Result;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.server.fixture.Engine;
import io.shardhss.server.fixture.Tables;
import io.shardhss.server.fixture.Wire;
import io.shardhss.server.fixture.Workbench;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The work is left by a node without a notifier, and nothing but a projection wakes it. */
class ProjectionIT {
  private static final HostName SERVER = new HostName("as.ims.test");

  @Test
  void theProjectionsAloneTellWatchersAndUndoAnAbandonedChange() throws IOException {
    String keyspace = Workbench.unique("projection");
    List<String> users = IntStream.range(0, 5).mapToObj(n -> "user" + n).toList();
    try (Engine engine = Engine.start(keyspace)) {
      engine.admit(SERVER);
      Sh sh =
          engine
              .services()
              .sh(new Whereabouts(Gateway.NONE, Clock.systemUTC()), Engine.LIMITS, Validation.NONE);
      for (String user : users) {
        engine.provision(user);
        engine.update(user, 0, "old").join().orThrow();
        sh.subscribe(
                sh.permit(
                        new Access(SERVER, Engine.uri(user), null, null, Set.of()),
                        Operation.SUBSCRIBE,
                        List.of(DataReference.REPOSITORY_DATA))
                    .orThrow(),
                List.of(Topic.item(Engine.SERVICE)),
                new Conditions(Wire.REALM, null, null, Set.of(), null))
            .join()
            .orThrow();
        engine.update(user, 1, user).join().orThrow();
      }
      SubscriberId abandoned = new SubscriberId("abandoned");
      long revision =
          engine
              .member()
              .entities()
              .ask(
                  abandoned,
                  new ChangeRequest.Begin(0, Engine.draft("lost").profile(), Duration.ofSeconds(1)),
                  Author.API)
              .join()
              .orThrow();
      new CassandraDirectory(engine.store(), 10)
          .claim(
              Engine.uri("lost"),
              new Directory.Claim(abandoned, revision, GroupId.fresh(abandoned)))
          .join();
    }

    try (LocalNode node = Workbench.node(keyspace, List.of(), Map.of()).launch().awaitReady();
        Store store = Store.open(Engine.settings(keyspace, Workbench.cassandra()))) {
      awaitParked(node, users.size());
      try (Wire watcher = new Wire(node.diameter(), SERVER.name()).greet()) {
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
          .until(() -> directory.find(Engine.uri("lost")).join().isEmpty());
    }
  }

  @Test
  void anErasureLeavesNoIdAmongTheFollowUpsOrTheParkedNotifications() throws IOException {
    String keyspace = Workbench.unique("erasure");
    try (LocalNode node = Workbench.node(keyspace, List.of(), Map.of()).launch().awaitReady();
        Store store = Store.open(Engine.settings(keyspace, Workbench.cassandra()));
        Wire writer = Wire.server(node)) {
      Tables tables = new Tables(store);
      String erased = node.api().provision("erased");
      List<String> names =
          List.of(
              "erased",
              tables
                  .rows(
                      "SELECT alias_group FROM $.directory WHERE identity = '"
                          + Engine.uri("erased").key()
                          + "'")
                  .get(0));
      List<String> both = List.of(erased, node.api().provision("kept"));
      try (Wire watcher = Wire.server(node)) {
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
