package io.shardhss.cli;

import static java.util.Objects.requireNonNull;

import io.shardhss.cli.client.ApiClient;
import io.shardhss.cluster.backup.BackupPart;
import io.shardhss.cluster.backup.BackupReader;
import io.shardhss.core.model.value.Checks;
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
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Takes a backup through the API. */
@Command(
    name = "backup",
    description = "Writes the whole state of a running cluster to a file.",
    footer = {
      "%nThe file does not hold the master key. Keep that somewhere else.",
      "%nExamples:",
      "  hss backup monday.hss",
      "  hss backup --url https://hss1.example.org:8080 - | gpg -e -r ops > hss.gpg"
    })
final class BackupCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Parameters(
      paramLabel = "FILE",
      description = "It is replaced once the new backup is whole. - is standard output.")
  private Path file = Path.of("");

  @Override
  public Integer call() throws IOException, InterruptedException {
    ApiClient client = api.connect();
    if (file.toString().equals("-")) {
      try (OutputStream out = new FileOutputStream(FileDescriptor.out)) {
        Hss.ERR.println(copy(client, out));
      }
      return 0;
    }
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
    draft.toFile().deleteOnExit();
    String summary;
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      summary = copy(client, out);
      out.getFD().sync();
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    Hss.OUT.println(summary);
    return 0;
  }

  /** Reads the backup as a restore would, while it passes. */
  private static String copy(ApiClient client, OutputStream out)
      throws IOException, InterruptedException {
    try (InputStream in = client.download("POST", "/v1/backup")) {
      BackupReader backup = new BackupReader(new Tee(in, out));
      return "Backed up " + describe(backup.head(), backup.read(part -> {}));
    } catch (UncheckedIOException unwritten) {
      throw new IOException("The backup cannot be written: " + unwritten.getMessage(), unwritten);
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
