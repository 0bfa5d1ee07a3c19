package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.cluster.backup.BackupPart;
import io.shardhss.cluster.backup.BackupReader;
import io.shardhss.cluster.backup.Restore;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.locating.port.CannotStartException;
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
import java.util.Map;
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
      description =
          "With --subscriber: also if it has got identities since, or has given up a number.")
  private boolean force;

  @Option(
      names = "--master-key-file",
      paramLabel = "FILE",
      description =
          "With --subscriber: the backup's master key, if the cluster has another one now. It is"
              + " sent to the node.")
  private @Nullable Path masterKey;

  @Mixin private final ApiOptions api = new ApiOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (InputStream in = open()) {
      if (subscriber != null && !check) {
        return restoreOne(in, subscriber);
      }
      BackupReader backup = new BackupReader(in);
      if (check) {
        Hss.OUT.println(
            "The backup is whole: "
                + BackupCommand.describe(backup.head(), backup.read(part -> {})));
        return 0;
      }
      Configuration config = store.read(api.givenDataDir());

      SealingKey master = Restore.keyFor(backup.head(), config.masterKeys());
      return Lifetime.runOnce(
          life -> restore(backup, config, master, life),
          "The restore was stopped; run it again",
          Hss::complain);
    }
  }

  private int restoreOne(InputStream backup, String id) throws IOException, InterruptedException {
    Map<String, String> key =
        masterKey == null
            ? Map.of()
            : Map.of(
                "Backup-Master-Key",
                SealingKey.parse(TextFiles.read(masterKey, 1024).strip()).hex());
    JsonNode restored =
        api.connect()
            .upload(
                "/v1/subscribers/" + ApiClient.encode(id) + "/restore-from-backup?force=" + force,
                backup,
                key);
    return Hss.say(
        "Restored subscriber %s as of %s, with its keys and %d items of repository data."
            .formatted(id, restored.path("at").asText(), restored.path("repositoryData").asInt()));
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
