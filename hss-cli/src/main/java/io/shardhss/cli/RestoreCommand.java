package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.cluster.backup.BackedUpSubscriber;
import io.shardhss.cluster.backup.BackupPart;
import io.shardhss.cluster.backup.BackupReader;
import io.shardhss.cluster.backup.Restore;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.MasterKeys;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.http.json.BulkJson;
import io.shardhss.http.json.Json;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.TextFiles;
import io.shardhss.server.process.DataFolder;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Puts a backup into a store. */
@Command(
    name = "restore",
    description =
        "Puts a backup into an empty store, or one subscriber of it into a running cluster.",
    footer = {
      "%nIt takes the settings of hss start, and needs the master-key of the backup.",
      "%nExamples:",
      "  HSS_MASTER_KEY=$(cat data/master-key-*) hss restore --data-dir new monday.hss",
      "  hss restore --config /etc/shardhss/hss.conf monday.hss",
      "  hss restore --check monday.hss",
      "  hss restore --subscriber alice monday.hss"
    })
final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "- is standard input.")
  private Path file = Path.of("");

  @Option(
      names = "--check",
      description = "Only reads the backup through, to see that it is whole.")
  private boolean check;

  @Mixin private final StoreOptions store = new StoreOptions();

  @Option(
      names = "--subscriber",
      paramLabel = "ID",
      description = "Only this one, with its keys and repository data, through a running node.")
  private @Nullable String subscriber;

  @Option(
      names = "--force",
      description = "With --subscriber: also if it has got identities since, which are then lost.")
  private boolean force;

  @Mixin private final ApiOptions api = new ApiOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (InputStream in = open()) {
      BackupReader backup = new BackupReader(in);
      if (check) {
        Hss.OUT.println(
            "The backup is whole: "
                + BackupCommand.describe(backup.head(), backup.read(part -> {})));
        return 0;
      }
      Configuration config = store.read(api.givenDataDir());
      if (subscriber != null) {
        return restoreOne(backup, new SubscriberId(subscriber), config);
      }
      SealingKey master = Restore.keyFor(backup.head(), config.masterKeys());
      return Lifetime.runOnce(
          life -> restore(backup, config, master, life),
          "The restore was stopped; run it again",
          Hss::complain);
    }
  }

  /** A master key that a node has generated lies in its data folder. */
  private int restoreOne(BackupReader backup, SubscriberId id, Configuration config)
      throws IOException, InterruptedException {
    ApiClient node = api.connect();
    Path generated = config.dataDir().resolve("master-key-" + backup.head().masterKey());
    SealingKey master =
        Restore.keyFor(
            backup.head(),
            Files.exists(generated)
                ? new MasterKeys(
                    Optional.of(SealingKey.parse(Files.readString(generated).strip())),
                    Optional.empty())
                : config.masterKeys());
    BackedUpSubscriber found =
        BackedUpSubscriber.find(backup, id, master)
            .orElseThrow(() -> new IOException("The backup has no subscriber " + id));
    List<String> lost =
        gainedSince(
            found.profile(),
            node.send("GET", "/v1/subscribers/" + ApiClient.encode(id.name()), ""));
    if (!lost.isEmpty() && !force) {
      throw new IOException(
          "Nothing is restored, because that would remove "
              + String.join(", ", lost)
              + ", with any keys and service data that only these have. To do so, add --force");
    }
    ObjectNode batch = Json.object();
    batch
        .putArray("items")
        .add(BulkJson.item(id, found.profile(), found.credentials(), found.data()));
    JsonNode verdict =
        node.require("POST", "/v1/bulk/subscribers", batch.toString()).at("/items/0");
    if (verdict.has("detail")) {
      throw new IOException(
          "Subscriber " + id + " is not restored: " + verdict.path("detail").asText());
    }
    Hss.OUT.println(
        Hss.printable(
            "Restored subscriber %s as of %s, with its keys and %d items of repository data."
                .formatted(id, backup.head().at(), found.data().size())));
    return 0;
  }

  private static List<String> gainedSince(Profile then, ApiClient.Answer now) throws IOException {
    if (!now.isSuccess() && now.status() != 404) {
      throw new IOException("The subscriber cannot be read: " + now.detail());
    }
    return Immutable.minus(
        Immutable.concat(
            now.body().path("privateIdentities").findValuesAsText("id"),
            now.body().path("publicIdentities").findValuesAsText("uri")),
        then.identities().stream().map(Identity::toString).toList());
  }

  private static void restore(
      BackupReader backup, Configuration config, SealingKey master, Lifetime life) {
    Store store = Stores.openMigrated(config, life.own(new DataFolder(config.dataDir())), life);
    try {
      BackupPart.End end =
          life.own(new Restore(store, Clock.systemUTC()))
              .run(backup, master, () -> !life.isEnding());
      Hss.OUT.println(
          "Restored "
              + BackupCommand.describe(backup.head(), end)
              + " Start the nodes with that master-key.");
    } catch (IOException damaged) {
      throw new CannotStartException(String.valueOf(damaged.getMessage()));
    }
  }

  private InputStream open() throws IOException {
    try {
      return file.toString().equals("-") ? System.in : Files.newInputStream(file);
    } catch (IOException failure) {
      throw new IOException(file + " cannot be read: " + TextFiles.reason(failure), failure);
    }
  }
}
