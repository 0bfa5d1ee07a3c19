package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.cli.bulk.ImportCounts;
import io.shardhss.cli.bulk.Importer;
import io.shardhss.cli.bulk.RetryingClient;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.node.OfflineNode;
import io.shardhss.server.process.Lifetime;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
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
      "With --offline, all nodes must be stopped. The command then takes their",
      "settings, and writes to Cassandra itself, which is several times as fast.",
      "",
      "Examples:",
      "  hss import --dry-run sims.csv",
      "  hss import sims.csv",
      "  hss import --offline --config /etc/shardhss/hss.conf sims.csv",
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

  @Option(
      names = "--offline",
      description = "For a first load, while no node runs. It needs no --url and no token.")
  private boolean offline;

  @Mixin private final StoreOptions store = new StoreOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Checks.require(offline || !store.namesCassandra(), "--cassandra goes with --offline");
    Optional<HostName> chosen = Optional.ofNullable(realm).map(HostName::new);
    try (FileInputStream input = open()) {
      return offline ? runOffline(input, chosen) : run(input, chosen, api.connect());
    }
  }

  private int runOffline(FileInputStream input, Optional<HostName> chosen) {
    Configuration config = store.read(api.givenDataDir());
    return Lifetime.runOnce(
        life -> {
          OfflineNode node = OfflineNode.start(config, dryRun, life);
          ApiClient client =
              new ApiClient(
                  "http://" + Addresses.local(node.http()), node.token(), Optional.empty());
          FutureTask<Integer> work = new FutureTask<>(() -> run(input, chosen, client));
          new Thread(work, "import").start();
          life.waitUntil(work::isDone);
          try {
            if (work.get() != 0) {
              life.markIncomplete();
            }
          } catch (ExecutionException | InterruptedException failure) {
            life.fail(Lifetime.explain(requireNonNullElse(failure.getCause(), failure)));
          }
        },
        "The import was stopped; run it again",
        Hss::complain);
  }

  private int run(FileInputStream input, Optional<HostName> chosen, ApiClient node)
      throws IOException, InterruptedException {
    ImportCounts counts;
    try (ProgressBar bar = new ProgressBar(true, () -> partRead(input.getChannel()))) {
      counts = new Importer(new RetryingClient(node), chosen, dryRun, bar).run(input);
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
