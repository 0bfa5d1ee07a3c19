package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.server.config.TextFiles;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** An output that gets its name only once it is whole. A pipe or a device is written directly. */
public final class WholeFile implements Closeable {
  private final String name;
  private final FileOutputStream stream;
  private final Writer writer;
  private final @Nullable Move move;

  private record Move(Path from, Path to) {}

  private WholeFile(String name, FileOutputStream stream, @Nullable Move move) {
    this.name = name;
    this.stream = stream;
    this.move = move;
    writer = new BufferedWriter(new OutputStreamWriter(new Named(stream, name), UTF_8));
  }

  /** {@code -} is standard output. Unlike {@code System.out}, this one reports a full disk. */
  public static WholeFile at(Path path) throws IOException {
    String name = path.toString();
    if (name.equals("-")) {
      return new WholeFile("Standard output", new FileOutputStream(FileDescriptor.out), null);
    }
    if (Files.isDirectory(path)) {
      throw new IOException(name + " is a folder; give a file's name");
    }
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        return new WholeFile(name, new FileOutputStream(name), null);
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      Path draft = Files.createTempFile(target.resolveSibling("."), ".hss-export", ".partial");
      draft.toFile().deleteOnExit();
      return new WholeFile(name, new FileOutputStream(draft.toFile()), new Move(draft, target));
    } catch (IOException failure) {
      throw unwritable(name, failure);
    }
  }

  public Writer writer() {
    return writer;
  }

  public void finish() throws IOException {
    writer.flush();
    if (move != null) {
      try {
        stream.getFD().sync();
        Files.move(move.from(), move.to(), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException failure) {
        throw unwritable(name, failure);
      }
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
    if (move != null) {
      Files.deleteIfExists(move.from());
    }
  }

  private static IOException unwritable(String name, IOException failure) {
    return new IOException(name + " cannot be written: " + TextFiles.reason(failure), failure);
  }

  /** Its failures say what could not be written. */
  private static final class Named extends FilterOutputStream {
    private final String name;

    Named(FileOutputStream stream, String name) {
      super(stream);
      this.name = name;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        out.write(bytes, from, length);
      } catch (IOException failure) {
        throw unwritable(name, failure);
      }
    }
  }
}
