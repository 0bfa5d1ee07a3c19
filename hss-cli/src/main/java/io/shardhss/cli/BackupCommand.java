package io.shardhss.cli;

import static java.util.Objects.requireNonNull;

import io.shardhss.cli.backup.BackupFolder;
import io.shardhss.cli.backup.BackupRetention;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.cluster.backup.BackupPart;
import io.shardhss.cluster.backup.BackupReader;
import io.shardhss.core.model.value.Checks;
import io.shardhss.http.json.Json;
import io.shardhss.server.config.TextFiles;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes a backup through the API. */
@Command(
    name = "backup",
    description = "Writes the whole state of a running cluster to a file.",
    footer = {
      "%nThe file does not hold the master key. Keep that somewhere else.",
      "%nExamples:",
      "  hss backup monday.hss",
      "  hss backup --folder /var/backups/shardhss --keep 7 --keep-for 30d",
      "  hss backup --url https://hss1.example.org:8080 - | gpg -e -r ops > hss.gpg"
    })
final class BackupCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "It is replaced once the new backup is whole. - is standard output.")
  private @Nullable Path file;

  @Option(
      names = "--folder",
      paramLabel = "DIR",
      description = "In place of FILE: adds a file there that is named after the backup's time.")
  private @Nullable Path folder;

  @Option(
      names = "--keep",
      paramLabel = "N",
      description = "Once the new backup is whole, deletes all but the newest N in the folder.")
  private @Nullable Integer keep;

  @Option(
      names = "--keep-for",
      paramLabel = "AGE",
      description =
          "Deletes those older than this, such as 36h or 30d. With --keep, a backup stays if either"
              + " keeps it.")
  private @Nullable String keepFor;

  private record Taken(BackupPart.Head head, BackupPart.End end) {
    String summary() {
      return "Backed up " + describe(head, end);
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    BackupRetention retention =
        new BackupRetention(
            Optional.ofNullable(keep), Optional.ofNullable(keepFor).map(BackupRetention::age));
    Checks.require((file == null) != (folder == null), "Give either a FILE or --folder");
    Checks.require(folder != null || retention.keepsAll(), "--keep and --keep-for need --folder");
    ApiClient client = api.connect();
    if (folder != null) {
      toFolder(client, new BackupFolder(folder), retention);
    } else if (requireNonNull(file).toString().equals("-")) {
      toStandardOutput(client);
    } else {
      toFile(client, file);
    }
    return 0;
  }

  private static void toStandardOutput(ApiClient client) throws IOException, InterruptedException {
    Taken taken;
    try (OutputStream out = new FileOutputStream(FileDescriptor.out)) {
      taken = copy(client, out);
    }
    Hss.ERR.println(taken.summary());
    confirm(client, taken);
  }

  private static void toFile(ApiClient client, Path file) throws IOException, InterruptedException {
    Checks.require(
        !Files.isDirectory(file), file + " is a folder; give a file's name, or --folder");
    Checks.require(
        !Files.exists(file) || Files.isRegularFile(file),
        file + " is not a plain file; write to - instead");
    Path draft;
    try {
      draft =
          Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".backup", null);
    } catch (IOException failure) {
      throw new IOException(file + " cannot be written: " + TextFiles.reason(failure), failure);
    }
    Taken taken = fill(client, draft);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    Hss.OUT.println(taken.summary());
    confirm(client, taken);
  }

  private static void toFolder(ApiClient client, BackupFolder folder, BackupRetention retention)
      throws IOException, InterruptedException {
    Path draft = folder.draft();
    Taken taken = fill(client, draft);
    Path added = folder.add(draft, taken.head().at());
    Hss.OUT.println(taken.summary());
    Hss.OUT.println("Wrote " + added);
    confirm(client, taken);
    folder.prune(taken.head().at(), retention, old -> Hss.OUT.println("Deleted " + old));
  }

  private static Taken fill(ApiClient client, Path draft) throws IOException, InterruptedException {
    draft.toFile().deleteOnExit();
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      Taken taken = copy(client, out);
      out.getFD().sync();
      return taken;
    }
  }

  /** Reads the backup as a restore would, while it passes. */
  private static Taken copy(ApiClient client, OutputStream out)
      throws IOException, InterruptedException {
    try (InputStream in = client.download("POST", "/v1/backup")) {
      BackupReader backup = new BackupReader(new Tee(in, out));
      return new Taken(backup.head(), backup.read(part -> {}));
    } catch (UncheckedIOException unwritten) {
      throw new IOException("The backup cannot be written: " + unwritten.getMessage(), unwritten);
    }
  }

  /** Only the taker knows that a backup has arrived. It is good even if the node is not told. */
  private static void confirm(ApiClient client, Taken taken) throws InterruptedException {
    try {
      client.require(
          "PUT",
          "/v1/backup/latest",
          Json.object().put("at", taken.head().at().toString()).toString());
    } catch (IOException failure) {
      Hss.complain(
          "The backup is whole, but the cluster's metrics do not show it: " + failure.getMessage());
    }
  }

  static String describe(BackupPart.Head head, BackupPart.End end) {
    return "%d subscriber%s as of %s, under the master key %s."
        .formatted(
            end.subscribers(), end.subscribers() == 1 ? "" : "s", head.at(), head.masterKey());
  }

  /** Its failure to write is unchecked, so that it does not pass for a fault of what is read. */
  private static final class Tee extends InputStream {
    private final InputStream in;
    private final OutputStream out;

    Tee(InputStream in, OutputStream out) {
      this.in = in;
      this.out = out;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      try {
        out.write(bytes, offset, Math.max(0, count));
      } catch (IOException failure) {
        throw new UncheckedIOException(TextFiles.reason(failure), failure);
      }
      return count;
    }
  }
}
