package io.shardhss.core.model.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.Checks;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.random.RandomGenerator;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** A password under PBKDF2 with HMAC-SHA-512 (RFC 8018). The salt and the hash are in hex. */
public record PasswordHash(int iterations, String salt, String hash) {
  private static final int ITERATIONS = 210_000;
  private static final int MIN_LENGTH = 8;
  private static final int MAX_LENGTH = 1024;

  /** It matches no password, and takes as long to say so as any other. */
  public static final PasswordHash NONE = new PasswordHash(ITERATIONS, "00", "");

  public static PasswordHash of(String password, RandomGenerator random) {
    Checks.require(
        password.length() >= MIN_LENGTH && password.length() <= MAX_LENGTH,
        "password must have " + MIN_LENGTH + " to " + MAX_LENGTH + " characters");
    String salt = "%016x%016x".formatted(random.nextLong(), random.nextLong());
    return new PasswordHash(ITERATIONS, salt, derive(password, salt, ITERATIONS));
  }

  public boolean matches(String password) {
    return MessageDigest.isEqual(
        derive(password, salt, iterations).getBytes(UTF_8), hash.getBytes(UTF_8));
  }

  /** Keyboards differ in how they write an accent. */
  private static String derive(String password, String salt, int iterations) {
    try {
      return HexFormat.of()
          .formatHex(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                  .generateSecret(
                      new PBEKeySpec(
                          Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray(),
                          HexFormat.of().parseHex(salt),
                          iterations,
                          256))
                  .getEncoded());
    } catch (GeneralSecurityException never) {
      throw new IllegalStateException(never);
    }
  }

  @Override
  public String toString() {
    return "PasswordHash[secret]";
  }
}
