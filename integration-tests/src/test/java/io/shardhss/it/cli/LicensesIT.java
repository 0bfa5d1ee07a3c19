package io.shardhss.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The archive's lists of licences, held against its jars. */
class LicensesIT {
  private static final Pattern JAR =
      Pattern.compile("(.+?)(-native|-shaded|-(linux|osx|windows)-[^-]+)?\\.jar");

  @Test
  void everyJarOfOthersIsListedWithALicence() throws IOException {
    Path folder = TestBed.folder("licenses");
    Program.run(
        "tar",
        "-xzf",
        System.getProperty("hss.archive"),
        "--strip-components=1",
        "-C",
        folder.toString());
    List<Path> jars;
    try (Stream<Path> files = Files.walk(folder)) {
      jars =
          files
              .filter(file -> file.getFileName().toString().matches("(?!hss-).*\\.jar"))
              .map(folder::relativize)
              .toList();
    }
    Map<String, String> ofLib = listed(folder.resolve("licenses/lib.txt"));
    Map<String, String> ofCassandra = listed(folder.resolve("licenses/cassandra.txt"));
    assertThat(jars)
        .contains(Path.of("lib/jdiameter-impl.jar"), Path.of("cassandra/cassandra-all.jar"))
        .allSatisfy(
            jar ->
                assertThat((jar.startsWith("cassandra") ? ofCassandra : ofLib).get(artifact(jar)))
                    .as("the licence of %s", jar)
                    .isNotBlank()
                    .doesNotContainIgnoringCase("unknown"));
    assertThat(ofLib.get("jdiameter-impl")).containsAnyOf("Affero", "AGPL");
    assertThat(jars.stream().map(LicensesIT::artifact))
        .containsAll(ofLib.keySet())
        .containsAll(ofCassandra.keySet());
  }

  /** Without its classifier, and without the version that a client's jar has. */
  private static String artifact(Path jar) {
    Matcher name = JAR.matcher(jar.getFileName().toString());
    assertThat(name.matches()).isTrue();
    return name.group(1).replaceFirst("-[0-9]+\\.[0-9.]+$", "");
  }

  private static Map<String, String> listed(Path list) throws IOException {
    return Files.readAllLines(list).stream()
        .map(line -> line.split(" \\| "))
        .filter(cells -> cells.length == 4 && cells[1].contains(":"))
        .collect(Collectors.toMap(cells -> cells[0], cells -> cells[2]));
  }
}
