package io.shardhss.it.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.Tables;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OfflineImportIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final String HEADER = "imsi,msisdn,k,opc,service_profile\n";

  private final String keyspace = TestBed.unique("offline");

  @Test
  void itRefusesTheRowsThatANodeWouldAndItsSubscribersWorkLikeAnyOther() throws IOException {
    try (LocalNode node = TestBed.node(keyspace, List.of(), Map.of()).launch().awaitReady()) {
      node.api().put("/v1/service-profiles/voice", "{\"filterCriteria\": []}");
      Path first = file(row(1, 1, "voice"));
      assertThat(end(online(node, first), 0)).contains("1 created");
      assertThat(end(offline(first), 1)).contains("A node is running");

      Path rows =
          file(
              row(2, 2, "voice")
                  + row(3, 1, "voice")
                  + row(4, 4, "missing")
                  + row(5, 2, "voice")
                  + row(1, 6, "voice")
                  + row(7, 1, "voice"));
      List<String> foreseen = complaints(end(online(node, rows, "--dry-run"), 1));
      node.program().stop();
      String output = end(offline(rows), 1);
      assertThat(output).contains("2 created, 1 replaced, 0 unchanged, 3 refused.");
      assertThat(complaints(output)).hasSize(3).isEqualTo(foreseen);

      Api api = node.launch().awaitReady().api();
      assertThat(
              api.get("/v1/subscribers/" + imsi(2))
                  .body()
                  .replace(imsi(2), imsi(1))
                  .replace(msisdn(2), msisdn(6)))
          .isEqualTo(api.get("/v1/subscribers/" + imsi(1)).body());
      assertThat(api.get("/v1/subscribers").json().findValuesAsText("id"))
          .containsExactly(imsi(1), imsi(2), imsi(7));
      assertThat(api.get("/v1/subscribers/" + imsi(2) + "/history").json().findValuesAsText("kind"))
          .contains("subscriber");
      try (ScriptedPeer server = ScriptedPeer.server(node);
          ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf")) {
        String user = "tel:+" + msisdn(2);
        server.update(user, 0, "stored");
        String owner =
            api.get("/v1/subscribers/" + imsi(2)).json().at("/privateIdentities/0/id").asText();
        byte[] challenge =
            cscf.expect(Result.SUCCESS, cscf.cx().authenticate(user, owner, SampleSim.AKA))
                .one(Attribute.SIP_AUTH_DATA_ITEM)
                .group()
                .one(Attribute.SIP_AUTHENTICATE)
                .bytes();
        assertThat(new Usim(Usim.OPC).check(challenge)).isPresent();
      }
      assertThat(end(online(node, file(row(8, 2, "voice"))), 1)).contains("subscriber " + imsi(2));
      assertThat(api.send("POST", "/v1/subscribers/" + imsi(2) + "/erase?force=true", "").status())
          .isEqualTo(204);
      assertThat(end(online(node, file(row(8, 2, "voice"))), 0)).contains("1 created");
    }
  }

  @Test
  void afterAKillNoNodeStartsUntilItHasRunAgain() throws IOException {
    int count = 3000;
    Path rows =
        file(IntStream.range(0, count).mapToObj(n -> row(n, n, "")).collect(Collectors.joining()));
    try (Store store = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()));
        LocalNode node = TestBed.node(keyspace, List.of(), Map.of())) {
      Query listed = store.prepare("SELECT subscriber FROM $.subscriber_lists LIMIT 1");
      try (Program killed = offline(rows)) {
        await()
            .atMost(TIMEOUT)
            .pollInterval(Duration.ofMillis(10))
            .until(() -> listed.one().join().isPresent() || !killed.isRunning());
      }
      assertThat(end(node.launch().program(), 1)).contains("offline import", "has not finished");

      assertThat(end(offline(rows, "--dry-run"), 1)).contains("has not finished");
      assertThat(end(offline(rows), 0))
          .contains("An earlier offline import", "0 replaced", "0 refused");
      Tables tables = new Tables(store);
      assertThat(tables.rows("SELECT subscriber FROM $.subscriber_lists")).hasSize(count);
      assertThat(tables.rows("SELECT subscriber FROM $.subscriber_keys")).hasSize(count);
      assertThat(tables.rows("SELECT identity FROM $.directory")).hasSize(6 * count);
      assertThat(end(online(node.launch().awaitReady(), rows, "--dry-run"), 0))
          .contains("0 created, 0 replaced, 3000 unchanged");
    }
  }

  @Test
  void anImportThatHasLostTheKeyspaceStopsAndLeavesItToTheOther() throws IOException {
    Path rows =
        file(IntStream.range(0, 20_000).mapToObj(n -> row(n, n, "")).collect(Collectors.joining()));
    try (Store store = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()));
        Program overtaken = offline(rows)) {
      Query listed = store.prepare("SELECT subscriber FROM $.subscriber_lists LIMIT 1");
      await()
          .atMost(TIMEOUT)
          .until(() -> listed.one().join().isPresent() || !overtaken.isRunning());
      Facts facts = new Facts(store);
      facts.set("importing", "another");

      assertThat(end(overtaken, 1)).contains("another import has taken the keyspace");
      assertThat(facts.find("importing")).contains("another");
    }
  }

  @Test
  void aSubscriberWithTheMostIdentitiesIsLoaded() throws IOException {
    String line =
        """
        {"id": "pbx", "privateIdentities": [{"id": "pbx@ims.test"}], "publicIdentities": [%s]}
        """
            .formatted(
                IntStream.range(0, 1024)
                    .mapToObj(
                        n -> "{\"uri\": \"sip:extension-" + n + "-of-the-head-office@ims.test\"}")
                    .collect(Collectors.joining(", ")));
    Path rows = Files.writeString(TestBed.folder("offline").resolve("pbx.jsonl"), line);

    assertThat(end(offline(rows, "--dry-run"), 1)).contains("would decide its master key");
    assertThat(end(offline(rows), 0)).contains("1 created");
    try (Store store = Store.open(EmbeddedNode.settings(keyspace, TestBed.cassandra()))) {
      assertThat(new Tables(store).rows("SELECT identity FROM $.directory")).hasSize(1025);
    }
  }

  private Program offline(Path file, String... options) {
    Map<String, String> settings = new HashMap<>(TestBed.BRIEF);
    settings.putAll(
        Map.of(
            "HSS_CASSANDRA",
            Addresses.local(TestBed.cassandra()),
            "HSS_CASSANDRA_KEYSPACE",
            keyspace));
    return TestBed.hss(
        settings,
        Stream.concat(Stream.of("import", "--offline", file.toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  private static Program online(LocalNode node, Path file, String... options) {
    return TestBed.hss(
        Map.of("HSS_URL", node.api().url(), "HSS_API_TOKEN", node.api().token()),
        Stream.concat(Stream.of("import", file.toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  private static String end(Program command, int status) {
    assertThat(command.awaitExit()).as(command.output()).isEqualTo(status);
    return command.output();
  }

  /** Their lines and columns. */
  private static List<String> complaints(String output) {
    return output
        .lines()
        .filter(line -> line.contains("line "))
        .map(line -> line.substring(0, line.indexOf(')')))
        .toList();
  }

  private static Path file(String rows) throws IOException {
    return Files.writeString(TestBed.folder("offline").resolve("sims.csv"), HEADER + rows);
  }

  private static String row(int card, int number, String profile) {
    return String.join(",", imsi(card), msisdn(number), Usim.K, Usim.OPC, profile) + "\n";
  }

  private static String imsi(int card) {
    return "0010188%08d".formatted(card);
  }

  private static String msisdn(int number) {
    return "1666%07d".formatted(number);
  }
}
