package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.cli.bulk.ImportCounts;
import io.shardhss.cli.bulk.ImportOptions;
import io.shardhss.cli.bulk.Importer;
import io.shardhss.cli.bulk.RetryingClient;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.http.json.BulkJson;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.node.OfflineNode;
import io.shardhss.server.process.Lifetime;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Provisions the subscribers of a file. */
@Command(
    name = "import",
    description = "Creates or changes subscribers from CSV, JSON Lines or another HSS's file.",
    footer = {
      "",
      "CSV has a header with any of: id, imsi, iccid, msisdn, private_identity,",
      "public_identities, k, opc, op, amf, password, service_profile, apns,",
      "ambr_uplink, ambr_downlink, static_addresses, barring, suspended, algorithm,",
      "res_length, keccak_iterations, non3gpp_access. An imsi is enough. What a file",
      "has no column for stays as it is stored.",
      "",
      "It also reads the exports of Open5GS and Magma, SQL dumps of FHoSS, PyHSS and",
      "OAI, srsEPC's user database, and card vendors' CSV and var_out files.",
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
      "  hss import --stock --transport-mode ecb --transport-key-file key.hex cards.out",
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

  @Option(
      names = "--stock",
      description = "Puts the file's SIMs into the stock, and creates no subscriber.")
  private boolean stock;

  @Option(names = "--create-only", description = "Refuses a row whose subscriber exists.")
  private boolean createOnly;

  @Option(names = "--update-only", description = "Refuses a row whose subscriber does not exist.")
  private boolean updateOnly;

  @Option(
      names = "--ignore-column",
      paramLabel = "NAME",
      description = "An unknown column that is left out although it looks like keys.")
  private List<String> ignoredColumns = new ArrayList<>();

  @Mixin private final TransportOptions transport = new TransportOptions();

  @Mixin private final StoreOptions store = new StoreOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Checks.require(offline || !store.namesCassandra(), "--cassandra goes with --offline");
    Checks.require(
        Stream.of(stock, createOnly, updateOnly).filter(given -> given).count() <= 1,
        "Give only one of --stock, --create-only and --update-only");
    ImportOptions chosen =
        new ImportOptions(
            Optional.ofNullable(realm).map(HostName::new),
            dryRun,
            Optional.of(createOnly ? BulkJson.Only.CREATE : BulkJson.Only.UPDATE)
                .filter(any -> createOnly || updateOnly),
            stock,
            transport.read(),
            ignoredColumns);
    try (FileInputStream input = open()) {
      return offline ? runOffline(input, chosen) : run(input, chosen, api.connect());
    }
  }

  private int runOffline(FileInputStream input, ImportOptions chosen) {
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

  private int run(FileInputStream input, ImportOptions chosen, ApiClient node)
      throws IOException, InterruptedException {
    Importer importer;
    ImportCounts counts;
    try (ProgressBar bar = new ProgressBar(true, () -> partRead(input.getChannel()))) {
      importer = new Importer(new RetryingClient(node), chosen, bar);
      counts = importer.run(input);
    }
    Hss.OUT.println(dryRun ? "Dry run, nothing was changed: " + counts + "." : counts + ".");
    if (importer.withoutKeys() > 0) {
      Hss.OUT.println(
          importer.withoutKeys() + " without keys or a password, and so unable to authenticate.");
    }
    if (!importer.leftovers().isEmpty()) {
      Hss.OUT.println(
          Hss.printable("Not carried over:\n  " + String.join("\n  ", importer.leftovers())));
    }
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
