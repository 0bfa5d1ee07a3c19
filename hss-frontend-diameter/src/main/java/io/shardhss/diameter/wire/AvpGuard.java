package io.shardhss.diameter.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Checks every length in a frame, inside groups too. jDiameter's parser loops for ever on a last
 * AVP without padding.
 */
final class AvpGuard {
  static final int HEADER = 20;
  static final int MAX_AVPS = 4096;
  static final int MAX_DEPTH = 8;

  private final ByteBuffer frame;
  private int count;

  private AvpGuard(byte[] frame) {
    this.frame = ByteBuffer.wrap(frame);
  }

  static void check(byte[] frame) {
    if (frame[0] != 1) {
      throw new RejectedException(Result.UNSUPPORTED_VERSION, "the Diameter version must be 1");
    }
    if (frame.length % 4 != 0) {
      throw new RejectedException(
          Result.INVALID_MESSAGE_LENGTH, "the length of a message must be a multiple of 4");
    }
    new AvpGuard(frame).run(HEADER, frame.length, 1);
  }

  /** A faulty frame with only its sound AVPs, so that its answer can still find the way back. */
  static byte[] salvage(byte[] frame) {
    AvpGuard guard = new AvpGuard(frame);
    ByteBuffer sound = ByteBuffer.allocate(frame.length).put(frame, 0, HEADER);
    int at = HEADER;
    while (guard.fits(at, frame.length) && guard.count < MAX_AVPS) {
      int next = at + padded(guard.length(at));
      if (guard.isSound(at, next)) {
        sound.put(frame, at, next - at);
      }
      at = next;
    }
    return Arrays.copyOf(sound.putInt(0, 1 << 24 | sound.position()).array(), sound.position());
  }

  private boolean isSound(int from, int to) {
    try {
      run(from, to, 1);
      return true;
    } catch (RejectedException fault) {
      return false;
    }
  }

  private void run(int from, int to, int depth) {
    for (int at = from; at < to; at += padded(length(at))) {
      if (++count > MAX_AVPS || depth > MAX_DEPTH) {
        throw new RejectedException(
            Result.UNABLE_TO_COMPLY,
            "a message may have " + MAX_AVPS + " AVPs, nested " + MAX_DEPTH + " deep");
      }
      if (!fits(at, to)) {
        throw badLength(at, to);
      }
      Attribute.Type type =
          Attribute.of(frame.getInt(at), vendor(frame, at))
              .map(known -> known.type)
              .orElse(Attribute.Type.OCTETS);
      int data = at + headerLength(frame, at);
      int end = at + length(at);
      if ((type == Attribute.Type.WORD && end - data != 4)
          || (type == Attribute.Type.GROUPED && (end - data) % 4 != 0)) {
        throw badLength(at, to);
      }
      if (type == Attribute.Type.GROUPED) {
        run(data, end, depth + 1);
      }
    }
  }

  private boolean fits(int at, int to) {
    return to - at >= 8 && length(at) >= headerLength(frame, at) && padded(length(at)) <= to - at;
  }

  /** A header that is cut short is filled up with zeros (RFC 6733 §7.1.5). */
  private RejectedException badLength(int at, int to) {
    ByteBuffer header = ByteBuffer.allocate(12).put(frame.array(), at, Math.min(12, to - at));
    AvpField culprit =
        AvpField.zeroed(header.getInt(0), vendor(header, 0), (header.get(4) & 0x40) != 0);
    return new RejectedException(
        Result.INVALID_AVP_LENGTH, culprit + " has an impossible length", culprit);
  }

  private int length(int at) {
    return frame.getInt(at + 4) & 0xFFFFFF;
  }

  private static int headerLength(ByteBuffer bytes, int at) {
    return (bytes.get(at + 4) & 0x80) == 0 ? 8 : 12;
  }

  private static int vendor(ByteBuffer bytes, int at) {
    return headerLength(bytes, at) == 8 ? 0 : bytes.getInt(at + 8);
  }

  private static int padded(int length) {
    return (length + 3) & ~3;
  }
}
