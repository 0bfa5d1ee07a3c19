package io.shardhss.server.process;

import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.value.Checks;
import io.shardhss.server.config.TextFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;

/** The data folder, locked against a second process. */
public final class DataFolder implements AutoCloseable {
  private static final String TOKEN = "api-token";

  private final Path path;
  private final FileChannel lock;

  public DataFolder(Path path) {
    this.path = path;
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(
            path.toAbsolutePath(),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      }
      lock =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new CannotStartException(
            "The data folder " + path + " is in use by another process; stop that one first");
      }
    } catch (IOException failure) {
      throw unusable(failure);
    }
  }

  public static Path tokenFile(Path folder) {
    return folder.resolve(TOKEN);
  }

  public static String readToken(Path folder) {
    String token = TextFiles.read(tokenFile(folder), 4096).strip();
    Checks.require(!token.isEmpty(), tokenFile(folder) + " is empty; delete it to get a new token");
    return token;
  }

  public Path store() {
    return path.resolve("store");
  }

  /** The folder's API token, which is generated the first time. */
  public String token() {
    byte[] random = new byte[32];
    new SecureRandom().nextBytes(random);
    keep(TOKEN, HexFormat.of().formatHex(random));
    return readToken(path);
  }

  /** Writes a secret into a file, unless that exists. */
  public void keep(String name, String secret) {
    if (!Files.exists(path.resolve(name))) {
      try { // Only its owner can read a temporary file, and the move leaves no half of a secret.
        Path fresh = Files.createTempFile(path, name, null);
        Files.writeString(fresh, secret + "\n", StandardOpenOption.SYNC);
        Files.move(fresh, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException failure) {
        throw unusable(failure);
      }
    }
  }

  private CannotStartException unusable(IOException failure) {
    return new CannotStartException(
        "The data folder " + path + " cannot be used: " + TextFiles.reason(failure));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
