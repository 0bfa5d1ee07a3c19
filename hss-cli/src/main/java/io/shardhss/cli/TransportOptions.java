package io.shardhss.cli;

import io.shardhss.cli.bulk.TransportKey;
import io.shardhss.core.model.value.Checks;
import io.shardhss.server.config.TextFiles;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * How an import gets the key under which a file's keys are encrypted. It is never an argument,
 * which other users could see.
 */
final class TransportOptions {
  private static final int MAX_BYTES = 1024;

  @Option(
      names = "--transport-mode",
      paramLabel = "MODE",
      description = "cbc or ecb: the file's keys are encrypted with AES in this mode.")
  private TransportKey.@Nullable Mode mode;

  @Option(
      names = "--transport-key-file",
      paramLabel = "FILE",
      description = "It holds the transport key in hex. Default: the variable HSS_TRANSPORT_KEY.")
  private @Nullable Path file;

  @Option(
      names = "--transport-iv",
      paramLabel = "HEX",
      description = "For cbc. Default: sixteen bytes 0x23, as in pySim.")
  private String iv = "23".repeat(16);

  @Option(
      names = "--transport-check",
      paramLabel = "HEX",
      description = "The transport key's check value (KCV), from the vendor.")
  private @Nullable String checkValue;

  Optional<TransportKey> read() {
    if (mode == null) {
      Checks.require(
          file == null && checkValue == null, "A transport key needs --transport-mode cbc or ecb");
      return Optional.empty();
    }
    String hex =
        file == null
            ? System.getenv().getOrDefault("HSS_TRANSPORT_KEY", "")
            : TextFiles.read(file, MAX_BYTES);
    Checks.require(
        !hex.isBlank(),
        "Give the transport key with --transport-key-file, or in HSS_TRANSPORT_KEY");
    TransportKey key = new TransportKey(hex, mode, iv);
    Checks.require(
        checkValue == null || key.hasCheckValue(checkValue),
        "The transport key does not have this check value");
    Hss.complain(
        "Note: a wrong "
            + (checkValue == null ? "transport key, mode or IV" : "mode or IV")
            + " cannot be told from the data, and gives wrong keys. Try one of these SIMs before"
            + " you rely on the others");
    return Optional.of(key);
  }
}
