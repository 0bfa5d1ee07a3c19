package io.shardhss.it.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cli.bulk.ImportCounts;
import io.shardhss.cli.bulk.ImportOptions;
import io.shardhss.cli.bulk.Importer;
import io.shardhss.cli.bulk.ProgressListener;
import io.shardhss.cli.bulk.RetryingClient;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Program;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BulkIT implements ProgressListener {
  private static final String KEY = "00112233445566778899aabbccddeeff";

  private final Api api = TestBed.node().api();
  private final List<String> said = new ArrayList<>();

  @Test
  void theCommandsTakeWhatIsGoodAndGiveItBackWithoutKeys() throws IOException {
    Path folder = TestBed.folder("bulk");
    Path sims =
        Files.writeString(
            folder.resolve("sims.csv"),
            "IMSI;MSISDN;Ki;OPc\n001017700000001;+1 777 0001;%s;%s\n1,01E+12;;;\n"
                .formatted(KEY, KEY));
    assertThat(hss(1, "import", sims.toString()))
        .contains("line 3, column 1 (imsi)", "1 created, 0 replaced, 0 unchanged, 1 refused.");
    assertThat(api.get("/v1/identities/sip%3A17770001%40ims.test").body())
        .contains("tel:+17770001");

    Path all = folder.resolve("all.jsonl");
    assertThat(hss(0, "export", "--output", all.toString())).contains("never exported");
    assertThat(Files.readString(all)).contains("{\"id\":\"001017700000001\"").doesNotContain(KEY);
    assertThat(hss(0, "import", all.toString())).startsWith("0 created, 0 replaced,");

    api.put(
        "/v1/subscribers/two-numbers",
        """
        {"privateIdentities": [{"id": "two@bulk.test"}], "msisdns": ["17770002", "17770003"],
         "publicIdentities": [{"uri": "sip:two@bulk.test"}]}\
        """);
    Path table = folder.resolve("all.csv");
    assertThat(hss(1, "export", "--output", table.toString()))
        .contains("two-numbers is left out, since CSV cannot express several MSISDNs");
    assertThat(Files.readString(table)).contains("001017700000001").doesNotContain("two-numbers");
    assertThat(hss(0, "import", table.toString())).startsWith("0 created, 0 replaced,");
  }

  @Test
  void aDryRunChangesNothingAndRefusesWhatTheRealRunDoes() throws Exception {
    run(false, "imsi,msisdn\n001017710000001,17710001");
    String file =
        """
        imsi,msisdn,k,service_profile
        001017710000002,17710001,,
        001017710000003,17710003,,missing
        001017710000004,17710004,%s,
        001017710000005,17710005,,
        001017710000005,17710006,,
        001017710000007,17710005,,
        """
            .formatted(KEY);
    for (boolean dryRun : List.of(true, false)) {
      assertThat(api.get("/v1/subscribers/001017710000005").status()).isEqualTo(404);
      assertThat(run(dryRun, file)).isEqualTo(new ImportCounts(1, 0, 0, 5));
      assertThat(said)
          .satisfiesExactly(
              it -> assertThat(it).contains("line 2, column 2", "subscriber 001017710000001"),
              it -> assertThat(it).contains("line 3, column 4", "missing does not exist"),
              it -> assertThat(it).contains("line 4, column 3", "needs both k and opc"),
              it -> assertThat(it).contains("line 6, column 1", "in line 5 already"),
              it -> assertThat(it).contains("line 7, column 2", "17710005", "in line 5"));
    }
    assertThat(run(false, file)).isEqualTo(new ImportCounts(0, 0, 1, 5));
  }

  @Test
  void whatDoesNotSuitTheAlgorithmIsNamedByItsColumn() throws Exception {
    run(false, "imsi,k,opc\n001017740000005,%1$s,%1$s\n001017740000006,%1$s,%1$s".formatted(KEY));
    String file =
        """
        imsi,k,opc,algorithm,res_length,keccak_iterations
        001017740000001,%1$s,%1$s,,32,
        001017740000002,%1$s,%1$s,,,2
        001017740000003,%1$s,%1$s,tuak,,
        001017740000004,%1$s,%1$s%1$s,,,
        001017740000005,,,xor,,
        001017740000006,,,tuak,,
        001017740000007,%1$s,,xor,256,
        001017740000008,%1$s,,xor,,0
        """
            .formatted(KEY);
    assertThat(run(false, file)).isEqualTo(new ImportCounts(0, 0, 0, 8));
    assertThat(said)
        .satisfiesExactlyInAnyOrder(
            it -> assertThat(it).contains("line 2, column 5", "a RES of 64 bits"),
            it -> assertThat(it).contains("line 3, column 6", "one Keccak iteration"),
            it -> assertThat(it).contains("line 4, column 3", "opc (or op) of 64 hex digits"),
            it -> assertThat(it).contains("line 5, column 3", "opc (or op) of 32 hex digits"),
            it -> assertThat(it).contains("line 6, column 4", "give the stored key away"),
            it -> assertThat(it).contains("line 7, column 4", "opc (or op) of 64 hex digits"),
            it -> assertThat(it).contains("line 8, column 5", "must be 32, 64 or 128"),
            it -> assertThat(it).contains("line 9, column 6", "must lie between 1 and 255"));
  }

  @Test
  void rowsTakeEffectInTheOrderOfTheFile() throws Exception {
    assertThat(run(false, numbers(1))).isEqualTo(new ImportCounts(20, 0, 0, 0));
    for (boolean dryRun : List.of(true, false)) {
      assertThat(run(dryRun, numbers(2)))
          .as("each wants the number that the next row frees")
          .isEqualTo(new ImportCounts(0, 1, 0, 19));
    }
    for (boolean dryRun : List.of(true, false)) {
      assertThat(run(dryRun, numbers(0)))
          .as("each wants the number that the row before frees")
          .isEqualTo(new ImportCounts(0, 20, 0, 0));
    }
  }

  @Test
  void aWrongFieldOfJsonIsNamedWithItsColumn() throws Exception {
    run(false, "{\"id\": \"a\", \"msisdns\": [\"17730001\", \"" + KEY + "\"]}");
    assertThat(said)
        .containsExactly(
            "line 1, column 37: msisdns[1]: the value is not an MSISDN of 1 to 15 digits");
  }

  @Override
  public void say(String sentence) {
    said.add(sentence);
  }

  @Override
  public void reached(long count) {
    assertThat(count).isPositive();
  }

  private static String numbers(int shift) {
    return IntStream.range(10, 30)
        .mapToObj(i -> "\n0010177200000" + i + ",177200" + (i + shift))
        .collect(Collectors.joining("", "imsi,msisdn", ""));
  }

  private ImportCounts run(boolean dryRun, String file) throws IOException, InterruptedException {
    said.clear();
    RetryingClient node =
        new RetryingClient(new ApiClient(api.url(), api.token(), Optional.empty()));
    return new Importer(
            node,
            new ImportOptions(
                Optional.empty(), dryRun, Optional.empty(), false, Optional.empty(), List.of()),
            this)
        .run(new ByteArrayInputStream(file.getBytes(UTF_8)));
  }

  private String hss(int status, String... arguments) {
    Program command =
        TestBed.hss(Map.of("HSS_URL", api.url(), "HSS_API_TOKEN", api.token()), arguments);
    assertThat(command.awaitExit()).as(command.output()).isEqualTo(status);
    return command.output();
  }
}
