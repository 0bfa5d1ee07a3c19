package io.shardhss.cli.bulk;

import io.shardhss.core.model.value.Checks;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The AES key under which a vendor has encrypted each key of a file by itself. */
public final class TransportKey {
  private static final HexFormat HEX = HexFormat.of();
  private static final int BLOCK = 16;

  /** How a key is encrypted. */
  public enum Mode {
    CBC,
    ECB
  }

  private final SecretKeySpec key;
  private final Mode mode;
  private final byte[] iv;

  /** No complaint quotes the key. */
  public TransportKey(String hex, Mode mode, String iv) {
    String digits = hex.replaceAll("\\s", "");
    Checks.require(
        digits.matches("([0-9a-fA-F]{16}){2,4}"), "A transport key has 32, 48 or 64 hex digits");
    Checks.require(iv.matches("[0-9a-fA-F]{32}"), "--transport-iv has 32 hex digits");
    this.key = new SecretKeySpec(HEX.parseHex(digits), "AES");
    this.mode = mode;
    this.iv = HEX.parseHex(iv);
  }

  /**
   * A check value is the start of an encrypted block of zeros or, after GlobalPlatform, of ones.
   */
  public boolean hasCheckValue(String value) {
    Checks.require(value.matches("[0-9a-fA-F]{6,32}"), "A check value has at least 6 hex digits");
    return Stream.of("00", "01")
        .anyMatch(
            octet ->
                apply(Cipher.ENCRYPT_MODE, Mode.ECB, octet.repeat(BLOCK))
                    .startsWith(value.toLowerCase(Locale.ROOT)));
  }

  String decrypt(String hex) {
    return apply(Cipher.DECRYPT_MODE, mode, hex);
  }

  private String apply(int direction, Mode chaining, String block) {
    try {
      Cipher cipher = Cipher.getInstance("AES/" + chaining + "/NoPadding");
      cipher.init(direction, key, chaining == Mode.CBC ? new IvParameterSpec(iv) : null);
      return HEX.formatHex(cipher.doFinal(HEX.parseHex(block)));
    } catch (GeneralSecurityException broken) {
      throw new IllegalStateException(broken);
    }
  }
}
