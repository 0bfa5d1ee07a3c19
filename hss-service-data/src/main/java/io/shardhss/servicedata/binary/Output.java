package io.shardhss.servicedata.binary;

import io.shardhss.servicedata.value.ServiceDataException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** One dataset as it is written. Variable values follow each other without holes (§6.3.7). */
final class Output {
  /** The greatest multiple of four that dataset_length can hold. */
  private static final int MAX_LENGTH = 0xfffc;

  private final int identifier;
  private ByteBuffer bytes = ByteBuffer.allocate(256).position(Dataset.HEADER);

  Output(int identifier) {
    this.identifier = identifier;
  }

  /** Sets bits in a tuple. */
  void set(int tuple, int bits) {
    bytes.putInt(tuple, bytes.getInt(tuple) | bits);
  }

  /** Points at what will be appended next. An empty value thus shares the next offset (c). */
  void point(int tuple, int count) {
    set(tuple, (bytes.position() << 16) | count);
  }

  /** Gives the offset of what it has appended. */
  int append(byte[] more) {
    int start = bytes.position();
    ServiceDataException.require(
        start + more.length <= MAX_LENGTH,
        () -> "dataset " + identifier + " would be longer than " + MAX_LENGTH + " bytes");
    if (more.length > bytes.remaining()) {
      bytes = ByteBuffer.allocate(MAX_LENGTH).put(bytes.flip());
    }
    bytes.put(more);
    return start;
  }

  /** Pads to four bytes (§6.3.2), and fills in the header. */
  byte[] finish() {
    append(new byte[-bytes.position() & 3]);
    set(0, (identifier << 16) | bytes.position());
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
