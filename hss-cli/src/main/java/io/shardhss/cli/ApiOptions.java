package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.cli.client.ApiClient;
import io.shardhss.server.config.Pem;
import io.shardhss.server.process.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command reaches the HTTP API. */
final class ApiOptions {

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:HSS_URL:-http://127.0.0.1:8080}",
      description = "Any node. Default: http://127.0.0.1:8080.")
  private String url = "";

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      defaultValue = "${env:HSS_DATA_DIR}",
      description =
          "The node's data folder. It has the token, unless HSS_API_TOKEN is set. Default: ./data.")
  private @Nullable String dataDir;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      defaultValue = "${env:HSS_CA_FILE}",
      description = "The authority of an https node, in PEM. Default: the JDK's.")
  private @Nullable Path authority;

  ApiClient connect() throws IOException {
    return new ApiClient(url, token(), Optional.ofNullable(authority).map(Pem::trusting));
  }

  @Nullable String givenDataDir() {
    return dataDir;
  }

  private String token() throws IOException {
    Path folder = Path.of(requireNonNullElse(dataDir, "./data"));
    String given = System.getenv().getOrDefault("HSS_API_TOKEN", "").strip();
    if (given.isEmpty() && !Files.exists(DataFolder.tokenFile(folder))) {
      throw new IOException("There is no token: set HSS_API_TOKEN, or give the node's --data-dir");
    }
    return given.isEmpty() ? DataFolder.readToken(folder) : given;
  }
}
