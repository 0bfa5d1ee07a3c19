package io.shardhss.cluster.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.cluster.format.Formats;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a backup: gzip of a line that names the format, and of its parts in CBOR. Threads may
 * share it.
 */
final class BackupWriter implements AutoCloseable {
  static final String NAME = "ShardHSS backup ";
  static final String FIRST_LINE = NAME + "1\n";
  static final int BUFFER = 1 << 16;

  private final ObjectMapper cbor = Formats.mapper();
  private final OutputStream out;

  BackupWriter(OutputStream target) throws IOException {
    out = new GZIPOutputStream(target, BUFFER);
    out.write(FIRST_LINE.getBytes(UTF_8));
  }

  void write(BackupPart part) {
    try {
      byte[] bytes = cbor.writeValueAsBytes(part);
      synchronized (this) {
        out.write(bytes);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    out.close();
  }
}
