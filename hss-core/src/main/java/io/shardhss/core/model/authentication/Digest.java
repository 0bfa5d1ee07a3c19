package io.shardhss.core.model.authentication;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** HTTP Digest with MD5 (RFC 7616). */
public final class Digest {
  private Digest() {}

  /** H(A1) of §3.4.2. */
  public static String ha1(String user, String realm, String password) {
    return hash(user, realm, password);
  }

  /** The hash of some parts, joined by colons. */
  public static String hash(String... parts) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("MD5").digest(String.join(":", parts).getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException never) {
      throw new IllegalStateException(never);
    }
  }
}
