package io.shardhss.it.migration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.cql.Row;
import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.Tables;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Build;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** What release 8fb5089 itself has stored opens whole: a data folder, a keyspace and a backup. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReleaseIT {
  private static final String RELEASE = "8fb5089";
  private static final Duration TIMEOUT = Duration.ofMinutes(3);
  private static final String KEYSPACE = TestBed.unique("released");
  private static final Map<String, String> KEY = Map.of("HSS_MASTER_KEY", "7c".repeat(32));
  private static final Path BACKUP = TestBed.folder("backup").resolve("released.hss");
  private static final int OLD_CLUSTER_PORT = FreePorts.next();
  private static final String WATCHER = "away.ims.test";
  private static final List<String> OLD_TABLES = List.of("journal", "snapshots", "leases");

  /** It fills one partition of the journal, and begins a second. */
  private static final int LONG_LOG = 2110;

  private static final Map<String, JsonNode> ANSWERS = new HashMap<>();

  private static List<String> release;
  private static CqlSession cassandra;
  private static LocalNode old;
  private static SampleSim phone;
  private static long lastSequenceNumber;
  private static HostName servingMme;

  /** The shortest retention is a minute. These entries age while the first test runs. */
  @BeforeAll
  static void writeWhatIsToBePruned() throws IOException {
    assumeTrue(Build.isPossible(RELEASE), "git does not have commit " + RELEASE + " here");
    release = List.of(Build.of(RELEASE).home().resolve("bin/hss").toString());
    cassandra =
        CqlSession.builder()
            .addContactPoint(TestBed.cassandra())
            .withLocalDatacenter("datacenter1")
            .build();
    old = released(Map.of("HSS_HISTORY_RETENTION", "1m")).launch().awaitReady();
    phone = new SampleSim(old.api());
    try (ScriptedPeer writer = ScriptedPeer.server(old)) {
      write(writer, old.api().provision("aged"), 0, 130);
      write(writer, old.api().provision("idle"), 0, 3);
    }
  }

  @AfterAll
  static void stop() {
    if (old != null) {
      old.close();
      cassandra.close();
    }
  }

  @Test
  @Order(1)
  void aDataFolderOpensWithItsEmbeddedStoreAndItsGeneratedKey() throws IOException {
    Path folder = TestBed.folder("data");
    List<String> options = List.of("--data-dir", folder.toString());
    SampleSim card;
    long drawn;
    JsonNode history;
    try (LocalNode before = alone(release, options);
        ScriptedPeer mme = ScriptedPeer.peer(before, "mme")) {
      card = new SampleSim(before.api());
      drawn = card.draw(mme);
      history = before.api().get(card.path + "/history").json();
      assertThat(before.program().stop()).isZero();
    }
    try (LocalNode after = alone(TestBed.HSS, options);
        ScriptedPeer mme = ScriptedPeer.peer(after, "mme")) {
      assertThat(after.program().output()).contains("Migrating: ", "is migrated");
      assertThat(after.api().get(card.path + "/history").json()).isEqualTo(history);
      assertThat(card.draw(mme)).isGreaterThan(drawn);
    }
  }

  @Test
  @Order(2)
  void theReleaseFillsAKeyspaceAndBacksItUp() throws IOException {
    await()
        .atMost(TIMEOUT)
        .until(() -> Stream.of("aged", "idle").allMatch(user -> history(old, user).isEmpty()));
    assertThat(old.program().stop()).isZero();
    old = released(Map.of()).launch().awaitReady();
    Api api = old.api();
    SampleSubscriber customer;
    try (ScriptedPeer writer = ScriptedPeer.server(old);
        ScriptedPeer mme = ScriptedPeer.peer(old, "mme")) {
      customer = new SampleSubscriber(api, writer.name());
      write(writer, "sip:aged@ims.test", 130, 135);
      write(writer, api.provision("long"), 0, LONG_LOG);
      write(writer, api.provision("gone"), 0, 1);
      api.delete("/v1/subscribers/gone");
      write(writer, api.provision("watched"), 0, 1);
      ScriptedPeer.admit(old, WATCHER);
      try (ScriptedPeer watcher = new ScriptedPeer(old.diameter(), WATCHER).greet()) {
        watcher.watch("sip:watched@ims.test");
      }
      writer.update("sip:watched@ims.test", 1, "owed");
      lastSequenceNumber = phone.draw(mme);
      mme.expect(Result.SUCCESS, mme.s6a().attach(phone.imsi, S6aRequests.MME));
      servingMme = mme.origin().host();
    }
    assertThat(history(old, "aged")).hasSize(5);
    Stream.concat(
            Stream.of("subscribers", "application-servers", "service-profiles", "apns"),
            Stream.concat(
                Stream.of("aged", "idle", "long", "gone", "watched", customer.name, phone.name)
                    .map(user -> "subscribers/" + user)
                    .flatMap(
                        user ->
                            Stream.of(
                                user,
                                user + "/history",
                                user + "/history/2020-01-01T00:00:00Z",
                                user + "/watchers")),
                Stream.of("aged", "idle", "long")
                    .map(user -> "identities/sip%3A" + user + "%40ims.test/repository-data/svc")))
        .forEach(path -> ANSWERS.put(path, api.get("/v1/" + path).json()));
    assertThat(ANSWERS.keySet())
        .filteredOn(path -> api.get("/v1/" + path).status() != 200)
        .as("the refusals among them")
        .allMatch(path -> path.contains("/gone") || path.contains("/2020-"));
    Program backup =
        TestBed.hss(
            release,
            Map.of("HSS_URL", api.url(), "HSS_API_TOKEN", api.token()),
            "backup",
            BACKUP.toString());
    assertThat(backup.awaitExit()).as(backup.output()).isZero();
  }

  @Test
  @Order(3)
  void aNodeWaitsWhileAnOldOneLivesAndARestoreLeavesTheKeyspaceAlone() {
    try (LocalNode next = TestBed.node(KEYSPACE, List.of(), KEY).launch()) {
      next.program().awaitOutput("Waiting for 1 node of the earlier release to stop");
      Program restore = restore(KEYSPACE);
      assertThat(restore.awaitExit()).isEqualTo(1);
      assertThat(restore.output()).contains("belongs to an earlier release");
      assertThat(fact("schema-version")).isEqualTo("2");
      assertThat(tables()).doesNotContain("messages");
      assertThat(old.api().get("/v1/subscribers/aged").status()).isEqualTo(200);
      assertThat(next.program().stop()).isZero();
    }
  }

  @Test
  @Order(4)
  void aMigrationIsKilledHalfwayAndAnOldNodeThatWakesAcknowledgesNothing() throws IOException {
    try (ScriptedPeer writer = ScriptedPeer.server(old);
        LocalNode next = TestBed.node(KEYSPACE, List.of(), KEY)) {
      ANSWERS.put("application-servers", old.api().get("/v1/application-servers").json());
      old.program().signal("STOP");
      next.launch();
      await()
          .atMost(TIMEOUT)
          .pollInterval(Duration.ofMillis(10))
          .until(() -> fact("migrated-ranges") != null);
      next.program().kill();
      assertThat(fact("migrated-ranges")).isNotEqualTo("ff".repeat(8));
      assertThat(tables()).containsAll(OLD_TABLES);

      old.program().signal("CONT");
      old.program().awaitOutput("Cassandra is out of reach");
      assertThat(writer.ask(writer.change("sip:idle@ims.test", 3, "lost")).result())
          .isEqualTo(Result.TOO_BUSY);
    }
  }

  @Test
  @Order(5)
  void twoNodesFinishItTogetherAndGiveTheSameAnswers() throws IOException {
    int port = FreePorts.next();
    List<String> seed = List.of("--seed", "127.0.0.1:" + port);
    Map<String, String> founder = new HashMap<>(KEY);
    founder.put("HSS_CLUSTER_PORT", Integer.toString(port));
    try (LocalNode one = TestBed.node(KEYSPACE, seed, founder).launch();
        LocalNode two = TestBed.node(KEYSPACE, seed, KEY).launch()) {
      one.awaitReady();
      two.awaitReady();
      assertThat(tables()).doesNotContainAnyElementsOf(OLD_TABLES);
      expectAllOfTheRelease(two);
      await()
          .atMost(TIMEOUT)
          .untilAsserted(
              () ->
                  assertThat(
                          two.api()
                              .get("/v1/subscribers?mme=" + servingMme)
                              .json()
                              .findValuesAsText("id"))
                      .containsExactly(phone.name));
      expectErasureToLeaveNothing(one);
    }
  }

  @Test
  @Order(6)
  void aNewNodeDoesNotJoinAnOldOneAndAnOldOneDoesNotStartAgain() {
    try (LocalNode next =
        TestBed.node(KEYSPACE, List.of("--seed", "127.0.0.1:" + OLD_CLUSTER_PORT), KEY).launch()) {
      assertThat(next.program().awaitExit()).isEqualTo(1);
      assertThat(next.program().output())
          .contains("incompatible", "pekko.persistence.journal.plugin");
    }
    old.close();
    try (LocalNode again = released(Map.of()).launch()) {
      assertThat(again.program().awaitExit()).isEqualTo(1);
      assertThat(again.program().output()).contains("was written by a later release");
    }
  }

  @Test
  @Order(7)
  void aBackupOfTheReleaseGivesTheSameAnswers() throws IOException {
    String copy = TestBed.unique("restored");
    Program restore = restore(copy);
    assertThat(restore.awaitExit()).as(restore.output()).isZero();
    ANSWERS.remove("application-servers"); // One was admitted after the backup.
    try (LocalNode node = TestBed.node(copy, List.of(), KEY).launch().awaitReady()) {
      expectAllOfTheRelease(node);
    }
  }

  private static void expectAllOfTheRelease(LocalNode node) throws IOException {
    // The watcher comes first, so that no request has woken the entity that owes it.
    try (ScriptedPeer watcher = new ScriptedPeer(node.diameter(), WATCHER).greet()) {
      assertThat(new String(watcher.nextRequest().avps().one(Attribute.USER_DATA).bytes(), UTF_8))
          .contains(">owed<");
      ANSWERS.forEach(
          (path, body) ->
              await()
                  .alias(path)
                  .pollDelay(Duration.ZERO)
                  .atMost(Duration.ofSeconds(30))
                  .untilAsserted(
                      () -> assertThat(node.api().get("/v1/" + path).json()).isEqualTo(body)));
    }
    try (ScriptedPeer writer = ScriptedPeer.server(node);
        ScriptedPeer mme = ScriptedPeer.peer(node, "mme")) {
      assertThat(phone.draw(mme)).isGreaterThan(lastSequenceNumber);
      write(writer, "sip:aged@ims.test", 135, 136);
      write(writer, "sip:idle@ims.test", 3, 4);
      write(writer, "sip:long@ims.test", LONG_LOG, LONG_LOG + 1);
    }
    assertThat(history(node, "idle")).hasSize(1);
  }

  /** The release pruned the log of "aged", filled two partitions for "long", and deleted "gone". */
  private static void expectErasureToLeaveNothing(LocalNode node) {
    try (Store store = Store.open(EmbeddedNode.settings(KEYSPACE, TestBed.cassandra()))) {
      Tables tables = new Tables(store);
      for (String user : List.of("aged", "long", "gone")) {
        assertThat(tables.holding(List.of(user))).contains("messages");
        assertThat(node.api().send("POST", "/v1/subscribers/" + user + "/erase", "").status())
            .isEqualTo(204);
        assertThat(tables.holding(List.of(user))).as("the tables with " + user).isEmpty();
      }
    }
  }

  private static void write(ScriptedPeer writer, String user, int from, int to) throws IOException {
    for (int sequence = from; sequence < to; sequence++) {
      writer.update(user, sequence, "value " + sequence);
    }
  }

  private static JsonNode history(LocalNode node, String subscriber) {
    return node.api().get("/v1/subscribers/" + subscriber + "/history").json().get("items");
  }

  private static LocalNode released(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(KEY);
    all.putAll(settings);
    all.put("HSS_CLUSTER_PORT", Integer.toString(OLD_CLUSTER_PORT));
    return TestBed.node(release, KEYSPACE, List.of(), all);
  }

  private static LocalNode alone(List<String> hss, List<String> options) {
    return TestBed.owned(
            LocalNode.of(hss, TestBed.folder("node"), "127.0.0.1", options, TestBed.BRIEF))
        .launch()
        .awaitReady();
  }

  private static Program restore(String keyspace) {
    Map<String, String> settings = new HashMap<>(KEY);
    settings.put("HSS_CASSANDRA", Addresses.local(TestBed.cassandra()));
    settings.put("HSS_CASSANDRA_KEYSPACE", keyspace);
    return TestBed.hss(settings, "restore", BACKUP.toString());
  }

  private static String fact(String name) {
    Row row =
        cassandra.execute("SELECT value FROM " + KEYSPACE + ".facts WHERE name = ?", name).one();
    return row == null ? null : row.getString(0);
  }

  private static List<String> tables() {
    return cassandra
        .execute("SELECT table_name FROM system_schema.tables WHERE keyspace_name = ?", KEYSPACE)
        .map(row -> row.getString(0))
        .all();
  }
}
