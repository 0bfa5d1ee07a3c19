package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A number for each of any count of names, in level memory: a hash table in a temporary file. It
 * holds 128 bits of each name's SHA-256, and not the name.
 */
final class DiskHashTable implements Closeable {
  static final long NONE = 0;

  private static final int SLOT = 3 * Long.BYTES;

  private final MessageDigest digest;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(SLOT);
  private FileChannel file = temporary();
  private long slots = 1024;
  private long used;

  private record Key(long high, long low) {}

  private record Slot(long index, Key key, long value) {}

  DiskHashTable() throws IOException {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException required) {
      throw new IllegalStateException(required);
    }
  }

  long get(String name) throws IOException {
    return find(keyOf(name)).value();
  }

  /** Any value but {@link #NONE}. */
  void put(String name, long value) throws IOException {
    if (store(keyOf(name), value) && ++used > slots / 2) {
      grow();
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void grow() throws IOException {
    try (FileChannel old = file) {
      long before = slots;
      file = temporary();
      slots *= 4;
      for (long index = 0; index < before; index++) {
        Slot slot = read(old, index);
        if (slot.value() != NONE) {
          store(slot.key(), slot.value());
        }
      }
    }
  }

  /** Says whether the key is new. */
  private boolean store(Key key, long value) throws IOException {
    Slot slot = find(key);
    buffer.clear().putLong(key.high()).putLong(key.low()).putLong(value).flip();
    try {
      while (buffer.hasRemaining()) {
        file.write(buffer, slot.index() * SLOT + buffer.position());
      }
    } catch (IOException failure) {
      throw unwritable(failure);
    }
    return slot.value() == NONE;
  }

  /** The key's slot, or the free one that it would get. */
  private Slot find(Key key) throws IOException {
    Slot slot = read(file, Math.floorMod(key.low(), slots));
    while (slot.value() != NONE && !slot.key().equals(key)) {
      slot = read(file, (slot.index() + 1) % slots);
    }
    return slot;
  }

  /** A slot that was never written is a hole in the file, or lies beyond its end. */
  private Slot read(FileChannel from, long index) throws IOException {
    return from.read(buffer.clear(), index * SLOT) < SLOT
        ? new Slot(index, new Key(0, 0), NONE)
        : new Slot(index, new Key(buffer.flip().getLong(), buffer.getLong()), buffer.getLong());
  }

  private Key keyOf(String name) {
    ByteBuffer hash = ByteBuffer.wrap(digest.digest(name.getBytes(UTF_8)));
    return new Key(hash.getLong(), hash.getLong());
  }

  private static FileChannel temporary() throws IOException {
    try {
      return FileChannel.open(Files.createTempFile("hss-import", ""), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException failure) {
      throw unwritable(failure);
    }
  }

  private static IOException unwritable(IOException failure) {
    return new IOException(
        "A temporary file cannot be written in " + System.getProperty("java.io.tmpdir"), failure);
  }
}
