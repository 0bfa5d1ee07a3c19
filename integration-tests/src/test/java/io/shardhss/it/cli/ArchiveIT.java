package io.shardhss.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A newcomer's first minutes, from the archive, in a folder with an awkward name. */
class ArchiveIT {
  @Test
  void theDemoShowsANotificationAndKeepsItsDataWhenTheNodeIsKilled() throws IOException {
    Path folder = Files.createDirectories(TestBed.folder("archive").resolve("my files"));
    Program.run("tar", "-xzf", System.getProperty("hss.archive"), "-C", folder.toString());
    String release = Path.of(System.getProperty("hss.home")).getFileName().toString();
    assertThat(folder.resolve(release + "/deploy/monitoring/alerts.yml")).exists();
    assertThat(folder.resolve(release + "/deploy/kubernetes/create-secrets")).isExecutable();
    Path link = Files.createSymbolicLink(folder.resolve("hss"), Path.of(release, "bin", "hss"));
    try (LocalNode node =
        LocalNode.of(
                List.of(link.toString()),
                folder,
                "127.0.0.1",
                List.of("--demo"),
                Immutable.with(TestBed.BRIEF, "HSS_API_TOKEN", ""))
            .launch()
            .awaitReady()) {
      node.program().awaitOutput("curl");
      List<String> suggested =
          node.program().output().lines().filter(line -> line.contains(" sh ")).toList();
      try (Program watch = shell(suggested.get(0)).awaitOutput("Watching")) {
        assertThat(shell(suggested.get(1)).awaitExit()).isZero();
        watch.awaitOutput("<forward to=\"tel:+15550199\"/>");
        assertThat(watch.stop()).isZero();
      }
      assertThat(Files.getPosixFilePermissions(folder.resolve("data/api-token")))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      TestBed.hss(Map.of(), "status", "--url", node.api().url(), "--data-dir", folder + "/data")
          .awaitOutput("up, oldest");
      TestBed.hss(Map.of(), "start", "--data-dir", folder + "/data")
          .awaitOutput("is in use by another process");

      ProcessHandle store = node.program().handle().children().findFirst().orElseThrow();
      node.program().handle().destroyForcibly();
      node.program().awaitExit();
      node.launch().awaitReady();
      assertThat(store.info().command()).as("the orphan's command").isEmpty();
      shell(suggested.get(2)).awaitOutput("sequence number 1:\n<forward to=\"tel:+15550199\"/>");

      ProcessHandle second = node.program().handle().children().findFirst().orElseThrow();
      assertThat(node.program().stop()).isZero();
      assertThat(second.isAlive()).isFalse();
      assertThat(node.program().output()).doesNotContain("ERROR", "hss:");
    }
  }

  private static Program shell(String line) {
    return new Program(TestBed.folder("shell"), List.of("sh", "-c", "exec " + line), Map.of())
        .start();
  }
}
