package io.shardhss.cli;

import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.Sources;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command that needs no node reaches the store. */
final class StoreOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      defaultValue = "${env:HSS_CONFIG}",
      description = "The HOCON file of the nodes.")
  private @Nullable Path settings;

  @Option(
      names = "--cassandra",
      paramLabel = "HOST:PORT[,...]",
      description = "Default: that of the settings, else the embedded one.")
  private @Nullable String cassandra;

  Configuration read(@Nullable String dataDir) {
    Map<String, Object> options = new HashMap<>();
    Optional.ofNullable(dataDir).ifPresent(value -> options.put("data-dir", value));
    Optional.ofNullable(cassandra)
        .ifPresent(value -> options.put("cassandra.contact-points", value));
    return Configuration.read(
        Sources.merge(
            options,
            System.getenv(),
            settings == null || settings.toString().isEmpty() ? null : settings));
  }

  boolean namesCassandra() {
    return cassandra != null;
  }
}
