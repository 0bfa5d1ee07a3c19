package io.shardhss.cli.backup;

import io.shardhss.server.config.TextFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Backups that are named after their instants. No file with another name is touched. */
public record BackupFolder(Path path) {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("'shardhss-'uuuuMMdd'T'HHmmss'Z.hss'", Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT)
          .withZone(ZoneOffset.UTC);
  private static final Pattern DRAFT = Pattern.compile("\\.shardhss-[0-9]+\\.partial");

  /** A draft that nobody has written to for so long belongs to a process that was killed. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  /** An empty file that only its owner can read. The folder is created when it is missing. */
  public Path draft() throws IOException {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      return Files.createTempFile(path, ".shardhss-", ".partial");
    } catch (IOException failure) {
      throw new IOException(path + " cannot be written: " + TextFiles.reason(failure), failure);
    }
  }

  /** Names a draft that is whole and on the disk. The name is durable when this returns. */
  public Path add(Path draft, Instant at) throws IOException {
    Path file = Files.move(draft, path.resolve(NAME.format(at)), StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(path)) {
      folder.force(true);
    }
    return file;
  }

  /**
   * Deletes abandoned drafts, and the backups before {@code latest} that the retention does not
   * keep. One with a later name neither goes nor counts, so a wrong clock displaces no good backup.
   */
  public void prune(Instant latest, BackupRetention retention, Consumer<Path> deleted)
      throws IOException {
    Instant named = latest.truncatedTo(ChronoUnit.SECONDS);
    int newer = 1;
    for (Path file : newestFirst()) {
      Optional<Instant> at = instant(file).filter(named::isAfter);
      if (at.isPresent()
          ? !retention.keeps(newer++, Duration.between(at.get(), named))
          : isAbandoned(file, latest)) {
        delete(file);
        deleted.accept(file);
      }
    }
  }

  private List<Path> newestFirst() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files
          .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .sorted(Comparator.reverseOrder())
          .toList();
    }
  }

  private static Optional<Instant> instant(Path file) {
    try {
      return Optional.of(NAME.parse(file.getFileName().toString(), Instant::from));
    } catch (DateTimeParseException anotherName) {
      return Optional.empty();
    }
  }

  private static boolean isAbandoned(Path file, Instant now) throws IOException {
    return DRAFT.matcher(file.getFileName().toString()).matches()
        && Files.getLastModifiedTime(file).toInstant().isBefore(now.minus(ABANDONED));
  }

  private static void delete(Path file) throws IOException {
    try {
      Files.deleteIfExists(file);
    } catch (IOException failure) {
      throw new IOException(
          "The new backup is whole, but "
              + file
              + " cannot be deleted: "
              + TextFiles.reason(failure),
          failure);
    }
  }
}
