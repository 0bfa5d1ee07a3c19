package io.shardhss.it.servicedata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceDataCommandIT {
  /** Dataset 4 with the active default group sip:é, and dataset 9 with four bytes. */
  private static final String MEMBER = "AAQAHAAAAAAADAABABQABsAAAABzaXA6w6kAAAAJAAgBAgME";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void decodeAndEncodeUndoEachOtherInAnyEncoding(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    String json = run(0, (MEMBER + "\r\n").getBytes(charset), "decode");
    assertThat(json).contains("\"pilot\" : \"sip:é\"", "\"default\" : true");
    assertThat(run(0, json.getBytes(charset), "encode")).isEqualTo(MEMBER + "\n");
  }

  @Test
  void convertGoesBothWaysAndNamesItsLosses() throws IOException {
    String output = run(0, MEMBER.getBytes(UTF_8), "convert");
    assertThat(output)
        .contains("hss: unknownDatasets is lost.", "<default-group>sip:é</default-group>");
    String xml =
        "<?xml version='1.0' encoding='ISO-8859-1'?>\n" + output.substring(output.indexOf('<'));
    assertThat(run(0, xml.getBytes(StandardCharsets.ISO_8859_1), "convert", "--extension"))
        .isEqualTo("AAQAHAAAAAAADAABABQABsAAAABzaXA6w6kAAA==\n");
  }

  @Test
  void validateNamesWhatIsUnknownAndFailsOnWhatIsWrong() throws IOException {
    assertThat(run(0, "<Group><Member/></Group>".getBytes(UTF_8), "validate"))
        .contains("group.unknownElements holds something", "valid");
    assertThat(run(1, MEMBER.substring(0, 32).getBytes(UTF_8), "validate"))
        .isEqualTo(
            "hss: dataset 4 (FA member), dataset_length at byte 2: 28 bytes are announced, but the"
                + " data is truncated after 24.\n");
    assertThat(
            run(1, MEMBER.getBytes(UTF_8), "validate", "--indication", "MMTEL-PSTN-ISDN-CS-BINARY"))
        .contains("must hold dataset 1");
    assertThat(run(1, "{\"aoc\": ".getBytes(UTF_8), "encode"))
        .contains("the JSON is wrong at line 1");
  }

  private static String run(int status, byte[] content, String... words) throws IOException {
    Path file = Files.write(TestBed.folder("service-data").resolve("input"), content);
    List<String> arguments = new ArrayList<>(List.of("service-data"));
    arguments.addAll(List.of(words));
    arguments.add(file.toString());
    Program command = TestBed.hss(Map.of(), arguments.toArray(String[]::new));
    assertThat(command.awaitExit()).as(command.output()).isEqualTo(status);
    return command.output();
  }
}
