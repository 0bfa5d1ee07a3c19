package io.shardhss.it.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cluster.vault.MasterKeys;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One cluster's way: backed up while it serves, restored, and given a new master key. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BackupIT {
  private static final String PASSWORD = "correct-horse";
  private static final String NEXT_KEY = "5a".repeat(32);
  private static final String SOURCE = TestBed.unique("source");
  private static final String COPY = TestBed.unique("copy");
  private static final Path FILE = TestBed.folder("backup").resolve("all.hss");
  private static final String MME = "mme.backup.test";
  private static final String STOCKED = "001015700000001";
  private static final String WATCHER = "away.ims.test";
  private static final List<String> WRITTEN = List.of("sip:one@ims.test", "sip:two@ims.test");

  private static final Map<String, JsonNode> BEFORE = new HashMap<>();
  private static String key;
  private static int acknowledged;
  private static SampleSubscriber customer;
  private static SampleSim phone;
  private static long issuedAfterTheBackup;
  private static LocalNode copy;

  @BeforeAll
  static void backUpWhileServing() throws Exception {
    Path data = TestBed.folder("data");
    try (LocalNode source =
            TestBed.node(SOURCE, List.of("--data-dir", data.toString()), Map.of())
                .launch()
                .awaitReady();
        ScriptedPeer writer = ScriptedPeer.server(source)) {
      fill(source, writer);

      AtomicInteger rounds = new AtomicInteger();
      AtomicBoolean writing = new AtomicBoolean(true);
      FutureTask<Void> load =
          new FutureTask<>(
              () -> {
                for (; writing.get(); rounds.incrementAndGet()) {
                  for (String user : WRITTEN) {
                    writer.update(user, rounds.get(), "round");
                  }
                }
                return null;
              });
      new Thread(load).start();
      await().atMost(Duration.ofMinutes(1)).until(() -> rounds.get() > 300);
      acknowledged = rounds.get() - 1;
      Program backup = client(source, "backup", FILE.toString());
      assertThat(backup.awaitExit()).as(backup.output()).isZero();
      writing.set(false);
      load.get();
      try (ScriptedPeer mme = ScriptedPeer.peer(source, "mme")) {
        for (int i = 0; i < 40; i++) {
          mme.expect(Result.SUCCESS, mme.s6a().vectors(phone.imsi, 32));
        }
        issuedAfterTheBackup = phone.draw(mme);
      }
      source.program().stop();
      assertThat(backup.output()).contains("Backed up 6 subscribers");
      key =
          Files.readString(
                  data.resolve(
                      "master-key-" + backup.output().replaceAll("(?s).*key (\\w+).*", "$1")))
              .strip();
    }
  }

  private static void fill(LocalNode source, ScriptedPeer writer) throws IOException {
    Api api = source.api();
    customer = new SampleSubscriber(api, writer.name());
    phone = new SampleSim(api);
    List.of("one", "two", "gone", "watched").forEach(api::provision);
    api.delete("/v1/subscribers/gone");
    api.put(
        "/v1/subscribers/secret",
        "{'privateIdentities': [{'id': 's', 'password': '%s'}], 'publicIdentities': [{'uri': 'sip:s@ims.test'}]}"
            .formatted(PASSWORD)
            .replace('\'', '"'));
    api.put("/v1/peers/" + MME, "{\"role\": \"mme\"}");
    api.put(
        "/v1/sims/" + STOCKED,
        "{\"aka\": {\"k\": \"%s\", \"opc\": \"%s\"}}".formatted(Usim.K, Usim.OPC));
    api.put("/v1/peers/hss2.ims.test", "{\"role\": \"hss\"}");
    api.put("/v1/dh/sip%3Afar%40ims.test", "{\"hss\": [\"hss2.ims.test\"]}");
    writer.update("sip:watched@ims.test", 0, "seen");
    ScriptedPeer.admit(source, WATCHER);
    try (ScriptedPeer watcher = new ScriptedPeer(source.diameter(), WATCHER).greet()) {
      watcher.watch("sip:watched@ims.test");
    }
    writer.update("sip:watched@ims.test", 1, "owed");
    for (String path :
        List.of(
            "subscribers",
            "application-servers",
            "peers",
            "service-profiles",
            "apns",
            "sims",
            "dh",
            "subscribers/" + customer.name,
            "subscribers/" + customer.name + "/history",
            "subscribers/gone/history",
            "identities/" + Api.segment(customer.inWildcardedPsi),
            "identities/" + Api.segment(customer.sip) + "/registration",
            "search?q=" + customer.msisdn)) {
      BEFORE.put(path, api.get("/v1/" + path).json());
    }
  }

  @AfterAll
  static void stop() {
    if (copy != null) {
      copy.close();
    }
  }

  @Test
  @Order(1)
  void theFileHoldsNoSecretInTheClear() throws IOException {
    byte[] plain;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(FILE))) {
      plain = in.readAllBytes();
    }
    assertThat(new String(plain, UTF_8)).contains("sip:s@ims.test").doesNotContain(PASSWORD, key);
    assertThat(HexFormat.of().formatHex(plain)).doesNotContain(key);
  }

  @Test
  @Order(2)
  void aRestoreIsRefusedWithoutItsKeyOrIntoAStoreWithData() {
    assertThat(failure(restore(COPY, NEXT_KEY, FILE)))
        .contains("needs the master-key that its cluster had");
    assertThat(failure(restore(SOURCE, key, FILE))).contains("is not empty");
  }

  @Test
  @Order(3)
  void noNodeStartsOnHalfABackup() throws IOException {
    byte[] whole = Files.readAllBytes(FILE);
    Path half = Files.write(FILE.resolveSibling("half"), Arrays.copyOf(whole, whole.length / 2));
    assertThat(failure(restore(COPY, key, half))).contains("damaged or cut short");
    assertThat(
            failure(
                TestBed.node(COPY, List.of(), Map.of("HSS_MASTER_KEY", key)).launch().program()))
        .contains("has not finished");
  }

  @Test
  @Order(4)
  void theCopyHasEverythingAsItWasAtOneInstant() throws IOException {
    Program restore = restore(COPY, key, FILE);
    assertThat(restore.awaitExit()).as(restore.output()).isZero();
    copy =
        TestBed.node(
                COPY, List.of(), Map.of("HSS_MASTER_KEY", key, "HSS_NEXT_MASTER_KEY", NEXT_KEY))
            .launch()
            .awaitReady();
    Api api = copy.api();

    BEFORE.forEach(
        (path, body) -> assertThat(api.get("/v1/" + path).json()).as(path).isEqualTo(body));
    List<Integer> reached =
        WRITTEN.stream()
            .map(
                user ->
                    api.get("/v1/identities/" + Api.segment(user) + "/repository-data/svc")
                        .json()
                        .get("sequenceNumber")
                        .asInt())
            .toList();
    assertThat(reached.get(1))
        .isGreaterThanOrEqualTo(acknowledged)
        .isBetween(reached.get(0) - 1, reached.get(0));
    assertThat(api.delete("/v1/service-profiles/" + customer.name).status()).isEqualTo(409);
    assertThat(api.delete("/v1/apns/" + phone.name).status()).isEqualTo(409);
    try (ScriptedPeer mme = ScriptedPeer.peer(copy, "mme")) {
      assertThat(phone.draw(mme)).isGreaterThan(issuedAfterTheBackup);
    }
    try (ScriptedPeer mme = ScriptedPeer.peer(copy, "mme", MME)) {
      mme.serve(CommandCode.RESET);
    }
    try (ScriptedPeer watcher = new ScriptedPeer(copy.diameter(), WATCHER).greet()) {
      assertThat(new String(watcher.nextRequest().avps().one(Attribute.USER_DATA).bytes(), UTF_8))
          .contains(">owed<");
      watcher.update(WRITTEN.get(0), reached.get(0) + 1, "goes on");
    }
    assertThat(failure(restore(COPY, key, FILE))).contains("A node is running");
  }

  @Test
  @Order(5)
  void oneSubscriberComesBackIntoARunningClusterWithItsKeysAndData() throws IOException {
    Api api = copy.api();
    Stream.of(phone.name, "watched")
        .forEach(
            id -> {
              assertThat(api.delete("/v1/subscribers/" + id).status()).isEqualTo(204);
              TestBed.hss(copy, 0, "restore", "--subscriber", id, FILE.toString());
            });

    assertThat(api.get("/v1/identities/sip:watched@ims.test/repository-data/svc").body())
        .contains("owed");
    try (ScriptedPeer mme = ScriptedPeer.peer(copy, "mme")) {
      assertThat(phone.draw(mme)).isGreaterThan(issuedAfterTheBackup);
      assertThat(api.send("POST", phone.path + "/sims", "{\"imsi\": \"" + STOCKED + "\"}").status())
          .isEqualTo(200);
      assertThat(
              phone.accept(
                  mme.expect(Result.SUCCESS, mme.s6a().vectors(STOCKED, 1)),
                  Attribute.E_UTRAN_VECTOR))
          .hasSize(1);
    }
    assertThat(TestBed.hss(copy, 1, "restore", "--subscriber", phone.name, FILE.toString()))
        .contains("would remove sip:" + STOCKED + "@ims.test, " + STOCKED + "@ims.test");

    LocalNode other = TestBed.node();
    assertThat(TestBed.hss(other, 1, "restore", "--subscriber", "watched", FILE.toString()))
        .contains("--master-key-file");
    Path keyFile = Files.writeString(TestBed.folder("key").resolve("key"), key + "\r\n");
    assertThat(
            TestBed.hss(
                other,
                0,
                "restore",
                "--subscriber",
                "watched",
                "--master-key-file",
                keyFile.toString(),
                FILE.toString()))
        .contains("and 1 items");
  }

  @Test
  @Order(6)
  void afterARotationTheNewKeyAloneOpensTheSecrets() {
    Program rotation = client(copy, "rotate-key");
    assertThat(rotation.awaitExit()).as(rotation.output()).isZero();
    assertThat(copy.program().stop()).isZero();

    assertThat(
            failure(
                TestBed.node(COPY, List.of(), Map.of("HSS_MASTER_KEY", key)).launch().program()))
        .contains("not the key of this store");
    try (EmbeddedNode embedded =
        EmbeddedNode.start(
            COPY,
            TestBed.cassandra(),
            new MasterKeys(Optional.of(SealingKey.parse(NEXT_KEY)), Optional.empty()))) {
      assertThat(embedded.password("secret")).isEqualTo(PASSWORD);
    }
  }

  private static Program client(LocalNode node, String... arguments) {
    return TestBed.hss(
        Map.of("HSS_URL", node.api().url(), "HSS_API_TOKEN", node.api().token()), arguments);
  }

  private static Program restore(String keyspace, String masterKey, Path file) {
    return TestBed.hss(
        Map.of("HSS_CASSANDRA_KEYSPACE", keyspace, "HSS_MASTER_KEY", masterKey),
        "restore",
        "--cassandra",
        Addresses.local(TestBed.cassandra()),
        file.toString());
  }

  private static String failure(Program program) {
    assertThat(program.awaitExit()).as(program.output()).isEqualTo(1);
    return program.output();
  }
}
