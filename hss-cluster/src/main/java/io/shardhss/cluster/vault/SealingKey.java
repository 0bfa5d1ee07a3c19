package io.shardhss.cluster.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.Checks;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** An AES-256 key for GCM. What it seals is a nonce, the ciphertext and the tag. */
public final class SealingKey {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int NAME_BYTES = 8;
  private static final Pattern HEX = Pattern.compile("[0-9a-fA-F]{64}");

  private final SecretKeySpec key;

  SealingKey(byte[] bytes) {
    key = new SecretKeySpec(bytes, "AES");
  }

  public static SealingKey parse(String hex) {
    Checks.require(HEX.matcher(hex).matches(), "a key has 64 hex digits");
    return new SealingKey(HexFormat.of().parseHex(hex));
  }

  public static SealingKey fresh() {
    return new SealingKey(random(KEY_BYTES));
  }

  /** Tells keys apart, and gives none away. */
  public String name() {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes()), 0, NAME_BYTES);
    } catch (GeneralSecurityException broken) {
      throw new IllegalStateException(broken);
    }
  }

  /** The key itself, as {@link #parse} reads it. */
  public String hex() {
    return HexFormat.of().formatHex(bytes());
  }

  byte[] bytes() {
    return key.getEncoded();
  }

  /** {@code owner} is authenticated, so that a ciphertext cannot be moved to somebody else. */
  byte[] seal(byte[] plain, String owner) {
    byte[] nonce = random(NONCE_BYTES);
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce, owner).doFinal(plain);
      return ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed).array();
    } catch (GeneralSecurityException broken) {
      throw new IllegalStateException(broken);
    }
  }

  /** Gives nothing when this is not the key, or not the owner. */
  Optional<byte[]> open(byte[] sealed, String owner) {
    try {
      return Optional.of(
          cipher(Cipher.DECRYPT_MODE, sealed, owner)
              .doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES));
    } catch (GeneralSecurityException mismatch) {
      return Optional.empty();
    }
  }

  private Cipher cipher(int mode, byte[] nonce, String owner) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(128, nonce, 0, NONCE_BYTES));
    cipher.updateAAD(owner.getBytes(UTF_8));
    return cipher;
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** The file in a data folder that holds the generated master key with this name. */
  public static String fileNamed(String name) {
    return "master-key-" + name;
  }
}
