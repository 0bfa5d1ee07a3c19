package io.shardhss.core.model.authentication;

import java.security.SecureRandom;
import java.util.Arrays;

/** The operations on strings of octets that the AKA algorithms share. */
final class OctetStrings {
  private static final SecureRandom RANDOM = new SecureRandom();

  private OctetStrings() {}

  static byte[] random(int length) {
    byte[] octets = new byte[length];
    RANDOM.nextBytes(octets);
    return octets;
  }

  static byte[] concat(byte[] first, byte[] second) {
    byte[] result = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, result, first.length, second.length);
    return result;
  }

  /** To the left, by whole octets. */
  static byte[] rotate(byte[] block, int octets) {
    byte[] result = new byte[block.length];
    for (int i = 0; i < block.length; i++) {
      result[i] = block[(i + octets) % block.length];
    }
    return result;
  }

  /** As long as the first. */
  static byte[] xor(byte[] first, byte[] second) {
    byte[] result = first.clone();
    for (int i = 0; i < result.length; i++) {
      result[i] ^= second[i];
    }
    return result;
  }
}
