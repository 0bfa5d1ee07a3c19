package io.shardhss.it.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.LoadTests;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadCommandIT {
  private final LocalNode node = TestBed.node();
  private final Path folder = TestBed.folder("load");

  @Test
  void itProvisionsLoadsAndReportsAndCanBeRunAgain() throws IOException {
    for (String rates : List.of("0", "50,100")) {
      Program load =
          load(
              "--url",
              node.api().url(),
              "--users",
              "40",
              "--in-flight",
              "8",
              "--skew",
              "1",
              "--mix",
              "2:2:1",
              "--watchers",
              "2",
              "--warm-up",
              "0",
              "--seconds",
              "2",
              "--rate",
              rates,
              "--user",
              "tel:+1777#####");
      assertThat(load.awaitExit()).as(load.output()).isZero();
    }
    JsonNode runs =
        new ObjectMapper().readTree(folder.resolve("results.json").toFile()).get("runs");
    assertThat(runs.findValuesAsText("name")).containsExactly("50 a second", "100 a second");
    assertThat(runs.at("/1/latency/notification/count").asInt()).isPositive();
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("<svg", "update to notification, p99");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--mix 1:2 | 2 | PULL:UPDATE:SUBSCRIBE",
        "--user sip:a#@b | 2 | too few #",
        "--origin-host nobody | 1 | DIAMETER_UNKNOWN_PEER"
      })
  void aMistakeIsNamed(String arguments, int status, String complaint) {
    Program load = load(arguments.split(" "));
    assertThat(load.awaitExit()).isEqualTo(status);
    assertThat(load.output()).contains(complaint).doesNotContain("Exception");
  }

  private Program load(String... arguments) {
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            LoadTests.class.getName(),
            "load",
            "--hss",
            Addresses.local(node.diameter()),
            "--report",
            folder.toString());
    return new Program(
            folder,
            Immutable.concat(command, List.of(arguments)),
            Map.of("HSS_API_TOKEN", node.api().token()))
        .start();
  }
}
