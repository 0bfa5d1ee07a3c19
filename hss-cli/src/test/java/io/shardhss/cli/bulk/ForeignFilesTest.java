package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of other systems and of card vendors. */
class ForeignFilesTest {
  private static final String K = "465b5ce8b199b49faa5f0a2ee238a6bc";
  private static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";
  private static final String USERS = "CREATE TABLE users (imsi text, `key` blob, opc blob);\n";

  static Stream<String> samples() {
    return Stream.of(
        "open5gs.json",
        "open5gs.csv",
        "srsepc.csv",
        "magma.csv",
        "vendor.csv",
        "vendor.out",
        "oai.sql",
        "pyhss.sql",
        "fhoss.sql");
  }

  @ParameterizedTest
  @CsvSource({"milenage, 32, 32, 0", "tuak, 64, 0, 64", "xor, 32, 0, 0"})
  void aCardOfOaisCoreFor5gKeepsItsAlgorithm(String algorithm, int k, int opc, int topc)
      throws IOException {
    String dump =
        """
        CREATE TABLE `AuthenticationSubscription` (`ueid` varchar(20), `encPermanentKey` varchar(64),
          `algorithmId` varchar(50), `encOpcKey` varchar(50), `encTopcKey` varchar(64));
        INSERT INTO `AuthenticationSubscription` VALUES ('001010000000001', '%s', '%s', '%s', '%s');
        """
            .formatted("a".repeat(k), algorithm, "b".repeat(opc), "b".repeat(topc));

    JsonNode aka = FileContents.of(dump).items().get(0).findPath("aka");

    assertThat(aka.path("algorithm").asText()).isEqualTo(algorithm);
    assertThat(aka.path("k").asText()).isEqualTo("a".repeat(k));
    assertThat(aka.path("opc").asText()).isEqualTo("b".repeat(opc + topc));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void anotherEncodingOrLineEndGivesTheSameResult(String name) throws IOException {
    String text = sample(name);
    FileContents plain = FileContents.of(text);
    assertThat(plain.faults()).isEmpty();
    assertThat(plain.items().get(0).toString()).containsIgnoringCase(K);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        FileContents other =
            FileContents.of(
                ((charset.startsWith("UTF") ? "\uFEFF" : "") + text.replace("\n", end))
                    .getBytes(charset));
        assertThat(other.items()).as("%s in %s", name, charset).isEqualTo(plain.items());
        assertThat(other.definitions()).isEqualTo(plain.definitions());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"open5gs.csv", "srsepc.csv", "magma.csv", "vendor.csv", "vendor.out"})
  void anotherSeparatorGivesTheSameResult(String name) throws IOException {
    String separators =
        name.endsWith(".out") ? "(?<=[0-9a-fF]) +(?=[0-9a-f]{8})" : ",(?!\"\"[a-z])";
    for (String separator : List.of(";", "\t", "|")) {
      assertThat(FileContents.of(sample(name).replaceAll(separators, separator)).items())
          .isNotEmpty()
          .isEqualTo(FileContents.of(sample(name)).items());
    }
  }

  @Test
  void anApnWithoutANameIsRefusedAndOneWithAnAccentIsQuotedRight() throws IOException {
    assertThat(FileContents.of(sample("open5gs.json").replace("\"web\"", "null")).faults())
        .singleElement()
        .asString()
        .contains("an APN has no name");
    assertThat(FileContents.of(sample("open5gs.json").replace("\"web\"", "\"wéb\"")).faults())
        .singleElement()
        .asString()
        .contains("wéb");
  }

  @Test
  void aCellThatQuotesSqlMakesNoDumpOfItsFile() throws IOException {
    assertThat(
            FileContents.of("imsi,comment\n001010000000001,\"see\nINSERT INTO old\"\n")
                .column("imsi"))
        .containsExactly("001010000000001");
  }

  @Test
  void anXcapProfileBecomesTheServicesThatUtWorksOn() throws IOException {
    String profile =
        "<simservs"
            + " xmlns=\"http://uri.etsi.org/ngn/params/xml/simservs/xcap\"><communication-waiting/></simservs>";
    assertThat(
            FileContents.of(sample("pyhss.sql").replace("<simservs a=\\'b\\'/>", profile))
                .items()
                .toString())
        .contains("MMTEL-Services", "operator-communication-waiting authorized=\\\"true");
  }

  @Test
  void open5gsBringsItsNumbersRatesAndApns() throws IOException {
    FileContents file = FileContents.of(sample("open5gs.json"));

    assertThat(file.items().get(0).at("/subscriber/msisdns")).hasSize(2);
    assertThat(compact(file.items().get(0).at("/subscriber/privateIdentities/0")))
        .contains(
            "ambr:{uplink:500000000,downlink:2000000000}",
            "forbiddenAccess:[non-3gpp-handover]",
            "networkAccess:packet",
            "periodicTauTimer:720",
            "address:192.0.2.9");
    assertThat(compact(file.definitions()))
        .isEqualTo(
            "{apns:{web:{qci:8,priority:7,mayPreempt:true,preemptible:false,ambr:{uplink:32000,downlink:64000},addressType:ipv4}}}");
    assertThat(file.leftovers().toString()).contains("PCC rules", "sequence numbers");
    assertThat(
            FileContents.of(
                    "[\n"
                        + Json.parse(sample("open5gs.json").getBytes(UTF_8)).tree().toPrettyString()
                        + "]")
                .items())
        .isEqualTo(file.items());
  }

  @Test
  void fhossBringsItsSetsCriteriaPasswordsAndData() throws IOException {
    FileContents file = FileContents.of(sample("fhoss.sql"));

    assertThat(compact(file.items().get(0)))
        .contains(
            "id:001016600000009",
            "op:cdc202d5123e20f62b6d676ac72cb318",
            "msisdns:[16600009]",
            "primaryOffline:aaa://cdf.ims.test",
            "preferredScscfs:[sip:first.ims.test,sip:second.ims.test]",
            "identity:tel:16600009,serviceIndication:greeting,serviceData:<text>Grüß dich,\\n"
                + "€</text>")
        .doesNotContain("password");
    assertThat(compact(file.items().get(1)))
        .contains("password:it's; secret")
        .doesNotContain("aka");
    assertThat(compact(file.definitions()))
        .isEqualTo(
            "{serviceProfiles:{mobile:{filterCriteria:[{priority:10,serverName:sip:tas.ims.test,defaultHandling:SESSION_TERMINATED,trigger:{cnf:true,points:[{groups:[0],method:REGISTER,registrationType:[0,2]},{groups:[1],sessionCase:2}]}}]}}}");
  }

  @Test
  void pyhssPutsItsDefaultApnFirstAndItsUnsoldCardsIntoStock() throws IOException {
    FileContents file = FileContents.of(sample("pyhss.sql"));

    assertThat(compact(file.items().get(0)))
        .contains(
            "apns:[volte,data]", "msisdns:[16600008,16600018]", "serviceData:<simservs a='b'/>")
        .doesNotContain("stock");
    assertThat(compact(file.items().get(1))).contains("iccid:8900166000000000188", "stock:true");
    assertThat(file.leftovers().toString()).contains("default_ifc.xml");
  }

  /** A table with empty cells gets decimals from programs such as pandas. */
  @Test
  void aLengthOfResMayHaveDecimalsThatAreZero() throws IOException {
    assertThat(
            FileContents.of("imsi,algorithm,res_length\n001010000000001,TUAK,128.0\n")
                .column("res_length"))
        .containsExactly("128");
  }

  @Test
  void theTablesOfOthersKeepWhatHasAPlaceAndListTheRest() throws IOException {
    assertThat(FileContents.of(sample("magma.csv")).column("suspended"))
        .containsExactly("", "true");
    assertThat(FileContents.of(sample("srsepc.csv")).column("static_addresses"))
        .containsExactly("srsapn=192.0.2.3");
    assertThat(FileContents.of(sample("srsepc.csv").replace(",mil,", ",XOR,")).column("algorithm"))
        .containsExactly("xor");
    assertThat(FileContents.of(sample("vendor.csv")).leftovers())
        .containsExactly("the column \"PIN1\"", "the column \"KIC1\"");
    assertThat(FileContents.of(sample("oai.sql")).leftovers())
        .contains("the table \"mmeidentity\"");
    assertThat(FileContents.of(sample("fhoss.sql")).leftovers())
        .noneMatch(line -> line.contains("impi"));
    assertThat(FileContents.of(sample("oai.sql").replace("`qci`", "`lipa`")).leftovers())
        .contains("the columns \"lipa\" of the table \"pdn\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        K,
        "0x" + K,
        "465b5ce8-b199b49f-aa5f0a2e-e238a6bc",
        K + OPC,
        "Rltc6LGZtJ+qXwou4jimvA=="
      })
  void anUnknownColumnThatLooksLikeKeysStopsTheImport(String cell) throws IOException {
    byte[] file = ("imsi,secret\n001010000000001," + cell).getBytes(UTF_8);

    assertThatThrownBy(() -> FileContents.of(file))
        .hasMessageContaining("\"secret\" looks like keys")
        .hasMessageNotContaining(cell);
    assertThat(FileContents.of(file, options(Optional.empty(), "Secret")).items()).hasSize(1);
  }

  /** The example of FIPS 197, Appendix C.1. In CBC, the IV is added to its plain text. */
  @ParameterizedTest
  @CsvSource({"ECB, 00112233445566778899aabbccddeeff", "CBC, 2332011067764554abba8998effecddc"})
  void onlyTheEncryptedColumnsAreDecrypted(TransportKey.Mode mode, String plain)
      throws IOException {
    byte[] file =
        ("imsi,eKi,opc\n001010000000001,69c4e0d86a7b0430d8cdb78070b4c55a," + OPC).getBytes(UTF_8);
    TransportKey key = new TransportKey("000102030405060708090a0b0c0d0e0f", mode, "23".repeat(16));

    FileContents contents = FileContents.of(file, options(Optional.of(key)));

    assertThat(contents.column("k")).containsExactly(plain);
    assertThat(contents.column("opc")).containsExactly(OPC);
    assertThat(Stream.of("C6A13B", "C6A13C").map(key::hasCheckValue)).containsExactly(true, false);
    assertThatThrownBy(() -> FileContents.of(file)).hasMessageContaining("encrypted keys");
  }

  @Test
  void everyByteOfARawKeySurvives() throws IOException {
    String raw = "_binary '\\0\\'\\\\\\n\\r\\Z\\\"''\u00ff\u0080;-#/*)'";
    byte[] dump =
        (USERS + "INSERT INTO users VALUES ('001010000000001'," + raw + ",0x" + OPC + ");")
            .getBytes(ISO_8859_1);

    assertThat(FileContents.of(dump).items().get(0).findValuesAsText("k"))
        .containsExactly("00275c0a0d1a2227ff803b2d232f2a29");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          INSERT INTO users VALUES ('1','2','3'),('4'    | ends inside an INSERT
          INSERT INTO users VALUES ('1','2','3           | ends inside quotes
          INSERT INTO users VALUES ('1','2');            | one plain value for each column
          INSERT INTO users VALUES (sleep(9),'2','3');   | one plain value for each column
          INSERT INTO other VALUES (1);                  | are not named
          /* SET @OLD_CHARACTER_SET_CLIENT=@@A */;       | cut short
          BEGIN TRANSACTION;                             | cut short
          COPY users FROM stdin;                         | pg_dump --inserts
          """)
  void aDamagedDumpIsRefusedWholeWithItsLine(String statement, String cause) {
    assertThatThrownBy(() -> FileContents.of(USERS + statement))
        .hasMessageContainingAll("Line 2", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"replace('<a>\\n\\</a>','\\n',char(10))", "unistr('<a>\\u000a\\\\</a>')"})
  void sqliteWritesALineBreakAsACall(String value) throws IOException {
    String dump =
        "BEGIN TRANSACTION;\n"
            + sample("pyhss.sql").replace("'<simservs a=\\'b\\'/>'", value)
            + "COMMIT;";

    assertThat(FileContents.of(dump).items().get(0).findValuesAsText("serviceData"))
        .containsExactly("<a>\n\\</a>");
  }

  @Test
  void anOpcOfFhossThatItsOpContradictsRefusesTheRow() throws IOException {
    String dump = sample("fhoss.sql");

    assertThat(
            FileContents.of(dump.replace("0".repeat(32), OPC))
                .items()
                .get(0)
                .findValuesAsText("opc"))
        .containsExactly(OPC);
    assertThat(FileContents.of(dump.replace("0".repeat(32), K)).faults())
        .singleElement()
        .asString()
        .contains("do not agree");
  }

  @Test
  void aKeyThatAnEditorHasDamagedRefusesItsRow() throws IOException {
    assertThat(
            FileContents.of(
                    USERS
                        + "INSERT INTO users VALUES ('001010000000001','éééééééééééééééé',0x"
                        + OPC
                        + ");")
                .faults())
        .singleElement()
        .asString()
        .contains("--hex-blob");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void damageGivesComplaintsAndNoCrash(String name) throws IOException {
    Random random = new Random(18);
    String noise = "\"',;()[]{}\\\n -0x";
    for (int round = 0; round < 60; round++) {
      StringBuilder file = new StringBuilder(sample(name));
      file.setCharAt(random.nextInt(file.length()), noise.charAt(random.nextInt(noise.length())));
      Throwable failure = catchThrowable(() -> FileContents.of(file.toString()));
      assertThat(failure == null || failure instanceof IOException)
          .as("%s for %s", failure, file)
          .isTrue();
    }
  }

  private static ImportOptions options(Optional<TransportKey> key, String... ignored) {
    return new ImportOptions(
        Optional.empty(), false, Optional.empty(), false, key, List.of(ignored));
  }

  private static String compact(JsonNode json) {
    return json.toString().replace("\"", "");
  }

  private static String sample(String name) throws IOException {
    try (InputStream file = ForeignFilesTest.class.getResourceAsStream(name)) {
      return new String(file.readAllBytes(), UTF_8);
    }
  }
}
