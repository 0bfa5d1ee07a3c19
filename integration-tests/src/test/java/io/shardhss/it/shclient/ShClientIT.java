package io.shardhss.it.shclient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import io.shardhss.shclient.DataQuery;
import io.shardhss.shclient.RepositoryItem;
import io.shardhss.shclient.RequestedData;
import io.shardhss.shclient.ShClient;
import io.shardhss.shclient.ShException;
import io.shardhss.shclient.UserIdentity;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The library against real nodes. */
class ShClientIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final List<String> WRITERS = List.of("a", "b", "c");

  /** Each writer appends its name and its own count to the same items, so all of them contend. */
  @Test
  void whenItsNodeIsKilledNoUpdateIsLostOrDoubledAndTheWatcherEndsOnTheLastValue()
      throws Exception {
    String keyspace = TestBed.unique("client");
    int seed = FreePorts.next();
    ExecutorService threads = Executors.newCachedThreadPool();
    try (LocalNode survivor = launch(keyspace, seed, seed);
        LocalNode victim = launch(keyspace, FreePorts.next(), seed)) {
      Stream.of(survivor, victim).forEach(LocalNode::awaitReady);
      List<UserIdentity> users =
          IntStream.range(0, 4)
              .mapToObj(n -> UserIdentity.of(victim.api().provision("user" + n)))
              .toList();
      Stream.concat(WRITERS.stream(), Stream.of("watcher")).forEach(victim.api()::admit);
      try (ShClient watcher = connect("watcher", victim, survivor)) {
        Map<UserIdentity, List<RepositoryItem>> heard = new HashMap<>();
        for (UserIdentity user : users) {
          List<RepositoryItem> values = new CopyOnWriteArrayList<>();
          heard.put(user, values);
          watcher.update(user, new RepositoryItem("log", 0, ""));
          watcher.watch(user, "log", data -> values.add(data.item("log")));
        }
        AtomicBoolean stop = new AtomicBoolean();
        List<Future<Integer>> writers =
            WRITERS.stream()
                .map(
                    name ->
                        threads.submit(
                            () -> append(name, connect(name, victim, survivor), users, stop)))
                .toList();

        awaitMore(heard.values(), writers);
        victim.program().kill();
        awaitMore(heard.values(), writers);
        stop.set(true);

        List<String> acknowledged = new ArrayList<>();
        for (int writer = 0; writer < WRITERS.size(); writer++) {
          String name = WRITERS.get(writer);
          IntStream.range(0, writers.get(writer).get())
              .forEach(count -> acknowledged.add(name + count));
        }
        List<String> stored = new ArrayList<>();
        for (UserIdentity user : users) {
          RepositoryItem last = watcher.pull(user, "log");
          List<RepositoryItem> values = heard.get(user);
          stored.addAll(List.of(last.serviceData().strip().split(" ")));
          await().atMost(TIMEOUT).until(() -> values.get(values.size() - 1), last::equals);
          assertThat(values)
              .extracting(RepositoryItem::sequenceNumber)
              .isSorted()
              .doesNotHaveDuplicates();
        }
        assertThat(stored).containsExactlyInAnyOrderElementsOf(acknowledged);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void aWatchOfARegistrationHearsEachStateAndEndsWithTheIdentity() throws Exception {
    LocalNode node = TestBed.node();
    String host = TestBed.unique("as");
    String name = TestBed.unique("user");
    ScriptedPeer.admit(node, host);
    String uri = node.api().provision(name);
    List<String> heard = new CopyOnWriteArrayList<>();
    try (ShClient client = connect(host, node)) {
      client.watch(
          UserIdentity.of(uri.replace("ims.test", "IMS.test;transport=tcp")),
          DataQuery.of(RequestedData.IMS_USER_STATE),
          null,
          data ->
              Stream.of("IMSUserState", "IMSPublicIdentity")
                  .map(data::values)
                  .forEach(heard::addAll));
      node.api()
          .put(
              "/v1/identities/" + Api.segment(uri) + "/registration",
              "{\"privateIdentity\": \"%s@ims.test\", \"state\": \"REGISTERED\", \"scscf\": \"sip:scscf\"}"
                  .formatted(name));
      await().atMost(TIMEOUT).until(() -> heard.size() == 2);
      node.api().delete("/v1/subscribers/" + name);
      await().atMost(TIMEOUT).untilAsserted(() -> assertThat(heard).containsExactly("0", "1", uri));
    }
  }

  @Test
  void theExampleCompilesAndRunsWithTheArchivesLibrariesAlone() throws IOException {
    Path folder = TestBed.folder("example");
    String release = Path.of(System.getProperty("hss.home")).getFileName().toString();
    Program.run(
        "tar",
        "-xzf",
        System.getProperty("hss.archive"),
        "-C",
        folder.toString(),
        release + "/client");
    Path client = folder.resolve(release).resolve("client");
    String version = release.replace("shardhss", "");
    assertThat(client.resolve("lib").toFile().list())
        .allMatch(jar -> jar.matches("(hss-sh-client|hss-service-data|jackson|jspecify)-.*"));
    Map.of("hss-sh-client", "shclient/ShClient", "hss-service-data", "servicedata/Indication")
        .forEach(
            (library, type) -> {
              String jar = client.resolve("doc").resolve(library + version).toString();
              assertThat(Program.run(tool("jar"), "tf", jar + "-sources.jar"))
                  .contains(type + ".java");
              assertThat(Program.run(tool("jar"), "tf", jar + "-javadoc.jar"))
                  .contains(type + ".html");
            });
    Program.run(
        tool("javac"),
        "-Xlint:all",
        "-Werror",
        "-cp",
        client + "/lib/*",
        client + "/ForwardingServer.java");

    LocalNode node = TestBed.node();
    String host = TestBed.unique("as");
    node.api().admit(host);
    String user = node.api().provision(TestBed.unique("user"));
    String item = "/v1/identities/" + Api.segment(user) + "/repository-data/MMTEL-Services";
    List<String> command =
        List.of(
            tool("java"),
            "-cp",
            "lib/*:.",
            "ForwardingServer",
            Addresses.local(node.diameter()),
            host,
            user,
            "tel:+15550199");
    try (Program example =
        new Program(client, command, Map.of())
            .start()
            .awaitOutput("When busy, forward to tel:+15550199")) {
      ObjectNode change = JsonNodeFactory.instance.objectNode().put("sequenceNumber", 1);
      change.put(
          "serviceData",
          node.api().get(item).json().path("serviceData").asText().replace("0199", "0177"));
      node.api().put(item, change.toString());
      example.awaitOutput("When busy, forward to tel:+15550177");
      node.api().delete(item);
      assertThat(example.awaitExit()).as(example.output()).isZero();
    }
  }

  /** Gives the number of its acknowledged updates. */
  private static int append(
      String name, ShClient client, List<UserIdentity> users, AtomicBoolean stop)
      throws ShException {
    try (client) {
      int count = 0;
      for (; !stop.get(); count++) {
        String word = " " + name + count;
        client.modify(
            users.get(count % users.size()),
            "log",
            item -> item.withServiceData(item.serviceData() + word));
      }
      return count;
    }
  }

  /** Waits for further values of each user. A writer that fails ends the wait. */
  private static void awaitMore(
      Collection<List<RepositoryItem>> heard, List<Future<Integer>> writers) {
    for (List<RepositoryItem> values : heard) {
      int wanted = values.size() + 10;
      await()
          .atMost(TIMEOUT)
          .until(() -> values.size() >= wanted || writers.stream().anyMatch(Future::isDone));
    }
  }

  private static ShClient connect(String host, LocalNode... nodes) throws ShException {
    return ShClient.builder(host, "ims.test")
        .nodes(
            Stream.of(nodes).map(node -> Addresses.local(node.diameter())).toArray(String[]::new))
        .timeout(TIMEOUT)
        .connect();
  }

  private static LocalNode launch(String keyspace, int port, int seed) {
    return TestBed.node(
            keyspace, List.of("--cluster-port", "" + port, "--seed", "127.0.0.1:" + seed), Map.of())
        .launch();
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }
}
