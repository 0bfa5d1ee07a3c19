package io.shardhss.cluster.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.cluster.format.Formats;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a backup, and makes sure that it is whole. Its failures are sentences. */
public final class BackupReader {
  private final ObjectMapper cbor = Formats.mapper();
  private final JsonParser parser;
  private final BackupPart.Head head;

  public BackupReader(InputStream source) throws IOException {
    InputStream in;
    String line;
    try {
      in = new GZIPInputStream(source, BackupWriter.BUFFER);
      line = new String(in.readNBytes(BackupWriter.FIRST_LINE.length()), UTF_8);
      parser = cbor.createParser(in);
    } catch (IOException noGzip) {
      throw new IOException("This is no backup of ShardHSS, or its start is damaged", noGzip);
    }
    if (!line.equals(BackupWriter.FIRST_LINE)) {
      throw new IOException(
          line.startsWith(BackupWriter.NAME)
              ? "The backup was taken by a later release"
              : "This is no backup of ShardHSS");
    }

    if (!(next() instanceof BackupPart.Head first)) {
      throw damaged(null);
    }
    head = first;
  }

  public BackupPart.Head head() {
    return head;
  }

  /** Shows the parts after the head, and gives the last once the checksum has held. */
  public BackupPart.End read(Consumer<BackupPart> reader) throws IOException {
    for (BackupPart part = next(); part != null; part = next()) {
      if (part instanceof BackupPart.End end) {
        if (next() != null) {
          break;
        }
        return end;
      }
      reader.accept(part);
    }
    throw damaged(null);
  }

  private @Nullable BackupPart next() throws IOException {
    BackupPart part;
    try {
      part = parser.nextToken() == null ? null : cbor.readValue(parser, BackupPart.class);
    } catch (IOException | IllegalArgumentException wrong) {
      throw damaged(wrong);
    }
    if (part instanceof BackupPart.Failed failed) {
      throw new IOException("The backup failed: " + failed.why());
    }
    return part;
  }

  private static IOException damaged(@Nullable Throwable cause) {
    return new IOException("The backup is damaged or cut short", cause);
  }
}
