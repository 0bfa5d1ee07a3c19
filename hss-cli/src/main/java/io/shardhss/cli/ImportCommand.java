package io.shardhss.cli;

import io.shardhss.cli.bulk.ImportCounts;
import io.shardhss.cli.bulk.Importer;
import io.shardhss.cli.bulk.RetryingClient;
import io.shardhss.core.model.identity.HostName;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Provisions the subscribers of a file. */
@Command(
    name = "import",
    description = "Creates or changes subscribers from CSV or JSON Lines.",
    footer = {
      "",
      "CSV has a header with any of: id, imsi, msisdn, private_identity,",
      "public_identities, k, opc, op, amf, password, service_profile. An imsi is",
      "enough. What a file has no column for stays as it is stored.",
      "",
      "A bad row is named and the others go in; the exit status is then 1. It is",
      "safe to run an import again.",
      "",
      "Examples:",
      "  hss import --dry-run sims.csv",
      "  hss import sims.csv",
      "  gunzip -c subscribers.jsonl.gz | hss import -"
    })
final class ImportCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
  private Path file = Path.of("-");

  @Option(names = "--dry-run", description = "Changes nothing, and says what would happen.")
  private boolean dryRun;

  @Option(
      names = "--realm",
      paramLabel = "NAME",
      description = "For the identities that are derived. Default: the node's realm.")
  private @Nullable String realm;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Optional<HostName> chosen = Optional.ofNullable(realm).map(HostName::new);
    ImportCounts counts;
    try (FileInputStream input = open();
        ProgressBar bar = new ProgressBar(true, () -> partRead(input.getChannel()))) {
      counts = new Importer(new RetryingClient(api.connect()), chosen, dryRun, bar).run(input);
    }
    Hss.OUT.println(dryRun ? "Dry run, nothing was changed: " + counts + "." : counts + ".");
    return counts.refused() == 0 ? 0 : 1;
  }

  private FileInputStream open() throws IOException {
    if (file.toString().equals("-")) {
      return new FileInputStream(FileDescriptor.in);
    }
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a file");
    }
    if (!Files.isReadable(file)) {
      throw new IOException(file + (Files.exists(file) ? " may not be read" : " does not exist"));
    }
    return new FileInputStream(file.toFile());
  }

  private static OptionalDouble partRead(FileChannel input) {
    try {
      return input.size() == 0
          ? OptionalDouble.empty()
          : OptionalDouble.of((double) input.position() / input.size());
    } catch (IOException pipe) {
      return OptionalDouble.empty();
    }
  }
}
