package io.shardhss.it.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** What must not cost an old backup, or pass for a new one. {@code DeployIT} takes good ones. */
class BackupFolderIT {
  @Test
  void aBackupThatIsCutShortDeletesNothingAndIsNotConfirmed() throws IOException {
    byte[] whole =
        Files.readAllBytes(
            Path.of("../hss-cluster/src/test/resources/io/shardhss/cluster/backup/frozen.hss"));
    List<String> paths = new CopyOnWriteArrayList<>();
    HttpServer node =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    node.createContext(
        "/",
        exchange -> {
          paths.add(exchange.getRequestURI().getPath());
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(whole, 0, whole.length - 20);
          exchange.close();
        });
    node.start();
    Path folder = TestBed.folder("backups");
    Path old = Files.createFile(folder.resolve("shardhss-20000101T000000Z.hss"));
    try {
      Program backup =
          TestBed.hss(
              Map.of(
                  "HSS_URL",
                  "http://" + Addresses.local(node.getAddress()),
                  "HSS_API_TOKEN",
                  "any"),
              "backup",
              "--folder",
              folder.toString(),
              "--keep",
              "1");
      assertThat(backup.awaitExit()).isOne();
      assertThat(backup.output()).contains("cut short");
    } finally {
      node.stop(0);
    }
    assertThat(folder.toFile().listFiles()).containsExactly(old.toFile());
    assertThat(paths).containsExactly("/v1/backup");
  }

  @Test
  void retentionNeedsAFolder() {
    assertThat(TestBed.hss(TestBed.node(), 2, "backup", "all.hss", "--keep", "1"))
        .contains("need --folder");
  }

  @Test
  void aBackupFromTheFutureIsNotConfirmed() {
    Api.Answer answer =
        TestBed.node().api().send("PUT", "/v1/backup/latest", "{\"at\": \"2999-01-01T00:00:00Z\"}");
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("between 1970 and now");
  }
}
