package io.shardhss.load.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Digits and text in the bytes of a frame. */
final class Bytes {
  private Bytes() {}

  /** The offset behind the first occurrence of {@code text}, or -1. */
  static int after(byte[] text, byte[] frame, int from, int to) {
    for (int at = from; at <= to - text.length; at++) {
      if (frame[at] == text[0]
          && Arrays.equals(frame, at, at + text.length, text, 0, text.length)) {
        return at + text.length;
      }
    }
    return -1;
  }

  static int after(String text, byte[] frame) {
    return after(text.getBytes(UTF_8), frame, 0, frame.length);
  }

  /** The number that begins at an offset, or -1. */
  static int number(byte[] frame, int from, int to) {
    int value = -1;
    for (int at = from; at < Math.min(to, from + 9) && frame[at] >= '0' && frame[at] <= '9'; at++) {
      value = Math.max(0, value) * 10 + frame[at] - '0';
    }
    return value;
  }

  static void write(byte[] frame, int from, int digits, long value) {
    long rest = value;
    for (int at = from + digits - 1; at >= from; at--) {
      frame[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
  }
}
