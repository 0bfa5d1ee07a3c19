package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.http.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The node follows a script, and hangs up once that has run out. */
class TroubledNodeTest implements ProgressListener {
  private static final String BUSY = "{\"detail\": \"no room\"}";

  private final List<Integer> batches = new CopyOnWriteArrayList<>();
  private HttpServer server;

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void onlyWhatWasBusyIsSentAgain() throws Exception {
    RetryingClient node =
        node(List.of(results(), BUSY, results("created", "busy"), results("replaced")));
    assertThat(importRows(node, 2)).isEqualTo(new ImportCounts(1, 1, 0, 0));
    assertThat(batches).containsExactly(0, 2, 2, 1);
  }

  @Test
  void aNodeThatStaysBusyIsGivenUp() throws IOException {
    RetryingClient node = node(Collections.nCopies(100, BUSY));
    assertThatThrownBy(() -> importRows(node, 1)).hasMessage("The node stays busy (no room)");
  }

  @Test
  void aNodeThatIsGoneEndsTheImportWithHowFarItGot() throws IOException {
    RetryingClient node =
        node(
            List.of(
                results(), results(Collections.nCopies(1000, "created").toArray(String[]::new))));
    assertThatThrownBy(() -> importRows(node, 1001))
        .hasMessageContainingAll("No node answers", "up to 1001 are done: 1000 created");
  }

  @Test
  void anExportThatBreaksOffLeavesTheFormerFile(@TempDir Path folder) throws IOException {
    RetryingClient node = node(List.of("{\"items\": [{\"id\": \"a\"}], \"next\": \"a\"}"));
    Path path = Files.writeString(folder.resolve("all.jsonl"), "former");
    try (WholeFile file = WholeFile.at(path)) {
      assertThatThrownBy(() -> new Exporter(node, Exporter.Format.JSONL, this).run(file.writer()))
          .hasMessageContaining("broke off after 1");
    }
    assertThat(path).hasContent("former");
    assertThat(folder.toFile().list()).containsExactly("all.jsonl");
  }

  @Override
  public void say(String sentence) {
    throw new AssertionError(sentence);
  }

  @Override
  public void reached(long count) {
    assertThat(count).isPositive();
  }

  private ImportCounts importRows(RetryingClient node, int rows)
      throws IOException, InterruptedException {
    String file =
        IntStream.range(0, rows)
            .mapToObj(i -> "\nuser" + i)
            .collect(Collectors.joining("", "id", ""));
    return new Importer(node, ImportOptions.USUAL, this)
        .run(new ByteArrayInputStream(file.getBytes(UTF_8)));
  }

  private static String results(String... results) {
    return List.of(results).stream()
        .map(result -> "{\"result\": \"" + result + "\"}")
        .collect(Collectors.joining(",", "{\"items\": [", "]}"));
  }

  private RetryingClient node(List<String> script) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            byte[] request = exchange.getRequestBody().readAllBytes();
            batches.add(Json.parse(request).tree().path("items").size());
            if (batches.size() <= script.size()) {
              String answer = script.get(batches.size() - 1);
              exchange.sendResponseHeaders(answer.equals(BUSY) ? 503 : 200, answer.length());
              exchange.getResponseBody().write(answer.getBytes(UTF_8));
            }
          }
        });
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    return new RetryingClient(new ApiClient(url, "token", Optional.empty()), Duration.ZERO);
  }
}
