package io.shardhss.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.core.value.Checks;
import io.shardhss.server.process.DataFolder;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** How a command reaches the HTTP API. */
final class ApiOptions {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:HSS_URL:-http://127.0.0.1:8080}",
      description = "Any node. Default: http://127.0.0.1:8080.")
  private String url = "";

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      defaultValue = "${env:HSS_DATA_DIR:-./data}",
      description = "Where the token is, unless HSS_API_TOKEN is set. Default: ./data.")
  private Path dataDir = Path.of("data");

  JsonNode get(String path) throws IOException, InterruptedException {
    Checks.matching(
        Pattern.compile("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?"),
        url,
        "a URL such as http://127.0.0.1:8080");
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url.replaceFirst("/$", "") + path))
            .timeout(PATIENCE)
            .header("Authorization", "Bearer " + token())
            .build();
    HttpResponse<String> response;
    try {
      response =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .build()
              .send(request, HttpResponse.BodyHandlers.ofString());
    } catch (IOException failure) {
      throw new IOException("No node answers at " + url, failure);
    }
    if (response.statusCode() != 200) {
      throw new IOException(
          url
              + (response.statusCode() == 401
                  ? " does not take this token"
                  : " answered with status " + response.statusCode()));
    }
    return new ObjectMapper().readTree(response.body());
  }

  private String token() throws IOException {
    String given = System.getenv().getOrDefault("HSS_API_TOKEN", "").strip();
    if (given.isEmpty() && !Files.exists(DataFolder.tokenFile(dataDir))) {
      throw new IOException("There is no token: set HSS_API_TOKEN, or give the node's --data-dir");
    }
    return given.isEmpty() ? DataFolder.readToken(dataDir) : given;
  }
}
