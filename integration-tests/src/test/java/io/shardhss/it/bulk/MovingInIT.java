package io.shardhss.it.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of other systems, on a node of their own, since they bring APNs with common names. */
class MovingInIT {
  private static final Path SAMPLES =
      Path.of("../hss-cli/src/test/resources/io/shardhss/cli/bulk").toAbsolutePath();
  private static final Usim TEST_SET = new Usim(Usim.OPC);

  private static LocalNode node;

  private final Api api = node.api();
  private final Path folder = TestBed.folder("moving");

  @BeforeAll
  static void start() {
    node = TestBed.node(TestBed.unique("moving"), List.of(), Map.of()).launch().awaitReady();
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @ParameterizedTest
  @CsvSource({
    "open5gs.json, 1",
    "open5gs.csv, 2",
    "srsepc.csv, 3",
    "magma.csv, 4",
    "vendor.csv, 5",
    "vendor.out, 6",
    "oai.sql, 7",
    "pyhss.sql, 8",
    "fhoss.sql, 9"
  })
  void aCardAcceptsTheChallengeAfterTheImport(String name, int card) throws IOException {
    assertThat(TestBed.hss(node, 0, "import", SAMPLES.resolve(name).toString()))
        .contains("0 refused", "Not carried over")
        .doesNotContain(Usim.K);
    assertAccepts(TEST_SET, "00101660000000" + card);
  }

  @ParameterizedTest
  @CsvSource({
    "srsepc-user_db.csv, 001010000054202",
    "open5gs-mongoexport.json, 001010000054601",
    "magma-export.csv, 001010000054302",
    "card-vendor.csv, 999700000054101"
  })
  void theSharedSamplesAreImportedAsTheyAre(String name, String imsi) throws IOException {
    TestBed.hss(
        node, 0, "import", TestBed.shared("data/imports/" + name).toAbsolutePath().toString());
    assertAccepts(
        new Usim(
            new Credentials(
                "000102030405060708090a0b0c0d0e0f",
                "101112131415161718191a1b1c1d1e1f",
                null,
                null)),
        imsi);
  }

  @Test
  void aDumpOfMariaDbBringsItsRawKeysProfilesAndData() throws IOException {
    assumeTrue(
        TestBed.isInstalled("mariadbd") && TestBed.isInstalled("mariadb-dump"),
        "MariaDB is not installed");
    Files.writeString(
        folder.resolve("load.sql"),
        "CREATE DATABASE hss_db CHARACTER SET utf8mb4; USE hss_db;\n"
            + renumbered("fhoss.sql").replace("desk", "hall"));
    String socket = "--socket=db.sock";
    Files.createDirectory(folder.resolve("db"));
    try (Program server =
        new Program(
            folder.resolve("db"),
            List.of(
                "mariadbd",
                "--no-defaults",
                "--datadir=" + folder.resolve("db"),
                socket,
                "--skip-networking",
                "--skip-grant-tables",
                "--innodb-buffer-pool-size=16M",
                "--innodb-log-file-size=4M",
                "--user=" + System.getProperty("user.name")),
            Map.of())) {
      server.start().awaitOutput("ready for connections");
      shell(
          "mariadb --no-defaults --socket=db/db.sock --default-character-set=utf8mb4 < load.sql &&"
              + " mariadb-dump --no-defaults --socket=db/db.sock hss_db > dump.sql");
    }
    String dump = folder.resolve("dump.sql").toString();

    assertThat(TestBed.hss(node, 0, "import", "--dry-run", dump)).contains("2 created");
    assertThat(TestBed.hss(node, 0, "import", dump)).contains("2 created");
    assertThat(TestBed.hss(node, 0, "import", dump)).contains("2 unchanged");
    assertAccepts(TEST_SET, "001016700000009");
    assertThat(
            api.get("/v1/identities/tel:16700009/repository-data/greeting")
                .json()
                .path("serviceData")
                .asText())
        .isEqualTo("<text>Grüß dich,\n€</text>");
    assertThat(api.get("/v1/service-profiles/mobile").body()).contains("sip:tas.ims.test");
  }

  @Test
  void theExportsOfMongoDbAreImported() throws IOException {
    assumeTrue(
        TestBed.isInstalled("mongod") && TestBed.isInstalled("mongoexport"),
        "MongoDB and its tools are not installed");
    Files.writeString(
        folder.resolve("load.json"), renumbered("open5gs.json").replace("192.0.2.9", "192.0.2.10"));
    int port = FreePorts.next();
    String at = " --quiet --host 127.0.0.1:" + port + " -d open5gs -c subscribers ";
    try (Program server =
        new Program(
            folder.resolve("db"),
            List.of(
                "mongod",
                "--dbpath",
                ".",
                "--bind_ip",
                "127.0.0.1",
                "--port",
                Integer.toString(port),
                "--nounixsocket"),
            Map.of())) {
      server.start().awaitOutput("aiting for connections");
      shell(
          "mongoimport"
              + at
              + "load.json && mongoexport"
              + at
              + "-o lines.json && mongoexport"
              + at
              + "--jsonArray --pretty --jsonFormat canonical -o array.json && mongoexport"
              + at
              + "--type csv -f"
              + " imsi,msisdn,security.k,security.opc,security.amf,ambr,slice,access_restriction_data,network_access_mode,subscribed_rau_tau_timer"
              + " -o table.csv");
    }

    assertThat(TestBed.hss(node, 0, "import", folder + "/lines.json")).contains("1 created");
    assertThat(TestBed.hss(node, 0, "import", folder + "/array.json")).contains("1 unchanged");
    assertThat(TestBed.hss(node, 0, "import", folder + "/table.csv")).contains("1 unchanged");
    assertAccepts(TEST_SET, "001016700000001");
  }

  @Test
  void encryptedKeysNeedTheirTransportKey() throws IOException {
    // The example of FIPS 197, Appendix C.1.
    String file =
        Files.writeString(
                folder.resolve("cards.csv"),
                "imsi,eKi,opc\n001016800000001,69c4e0d86a7b0430d8cdb78070b4c55a," + Usim.OPC)
            .toString();
    String key =
        Files.writeString(folder.resolve("key.hex"), "000102030405060708090a0b0c0d0e0f\n")
            .toString();

    assertThat(TestBed.hss(node, 1, "import", file)).contains("encrypted keys");
    assertThat(
            TestBed.hss(
                node,
                0,
                "import",
                "--transport-mode",
                "ecb",
                "--transport-key-file",
                key,
                "--transport-check",
                "c6a13b",
                file))
        .doesNotContain("00010203");
    assertAccepts(
        new Usim(new Credentials("00112233445566778899aabbccddeeff", Usim.OPC, null, null)),
        "001016800000001");
  }

  @Test
  void aTemplateBecomesAProfileOnceItsVariablesHaveValues() throws IOException {
    String file =
        Files.writeString(
                folder.resolve("ifc.xml"),
                "<ServiceProfile><InitialFilterCriteria><Priority>1</Priority><ApplicationServer><ServerName>sip:as.mnc{{"
                    + " iFC_vars['mnc']"
                    + " }}.test</ServerName></ApplicationServer></InitialFilterCriteria></ServiceProfile>")
            .toString();

    assertThat(TestBed.hss(node, 1, "ifc", "import", "templated", file))
        .contains("template variable");
    TestBed.hss(node, 0, "ifc", "import", "templated", file, "--set", "mnc=001");
    assertThat(TestBed.hss(node, 0, "ifc", "export", "templated"))
        .contains("<ServerName>sip:as.mnc001.test<");
  }

  @Test
  void exportedSettingsApplyWithoutAChangeAndPruningKeepsToTheFile() throws IOException {
    api.put("/v1/peers/kept.test", "{\"role\": \"mme\", \"plmns\": [\"00101\"]}");
    api.put("/v1/apns/fast", "{\"qci\": 6, \"ambr\": {\"uplink\": 7, \"downlink\": 5000000000}}");
    api.admit("applied.test");
    Path file = folder.resolve("settings.yaml");
    TestBed.hss(node, 0, "export", "--settings", "--output", file.toString());
    assertThat(TestBed.hss(node, 0, "apply", "--prune", file.toString()))
        .isEqualTo("0 changed, 0 refused.\n");

    Files.writeString(
        file, "applicationServers:\n  New.test: {permissions: {pull: [RepositoryData]}}\n");
    assertThat(TestBed.hss(node, 0, "apply", "--dry-run", "--prune", file.toString()))
        .contains("create applicationServers new.test", "delete applicationServers applied.test");
    assertThat(api.get("/v1/application-servers").json().findValuesAsText("originHost"))
        .containsExactly("applied.test");
    TestBed.hss(node, 0, "apply", "--prune", file.toString());
    assertThat(api.get("/v1/application-servers").json().findValuesAsText("originHost"))
        .containsExactly("new.test");
    assertThat(api.get("/v1/peers/kept.test").status()).isEqualTo(200);
  }

  private void shell(String script) {
    Program program = new Program(folder, List.of("sh", "-c", script), Map.of()).start();
    assertThat(program.awaitExit()).as(program.output()).isZero();
  }

  private static String renumbered(String sample) throws IOException {
    return Files.readString(SAMPLES.resolve(sample)).replace("16600", "16700");
  }

  private static void assertAccepts(Usim card, String imsi) throws IOException {
    try (ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf")) {
      String owner = imsi + "@ims.test";
      assertThat(
              card.check(
                  cscf.expect(
                          Result.SUCCESS,
                          cscf.cx().authenticate("sip:" + owner, owner, SampleSim.AKA))
                      .one(Attribute.SIP_AUTH_DATA_ITEM)
                      .group()
                      .one(Attribute.SIP_AUTHENTICATE)
                      .bytes()))
          .isPresent();
    }
  }
}
