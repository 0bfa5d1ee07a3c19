package io.shardhss.core.model.authentication;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.Plmn;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The functions f1 to f5* of TS 35.206 §4.1, for one key. It serves one thread. */
public final class Milenage {
  private static final HexFormat HEX = HexFormat.of();
  private static final SecureRandom RANDOM = new SecureRandom();
  public static final int BLOCK = 16;
  private static final int SQN = 6;
  private static final int MAC = 8;

  private final Cipher cipher;
  private final byte[] opc;

  /** An authentication vector (TS 33.102 §6.3.2), in hex. */
  public record Vector(String rand, String autn, String xres, String ck, String ik) {
    /** The key of a visited network (TS 33.401 §A.2). */
    public String kasme(Plmn network) {
      try {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(HEX.parseHex(ck + ik), mac.getAlgorithm()));
        return HEX.formatHex(
            mac.doFinal(
                HEX.parseHex("10" + network.hex() + "0003" + autn.substring(0, 2 * SQN) + "0006")));
      } catch (GeneralSecurityException broken) {
        throw new IllegalStateException(broken);
      }
    }

    @Override
    public String toString() {
      return "Vector[secret]";
    }
  }

  /** For credentials that have K, and OP or OPc. */
  public Milenage(Credentials keys) {
    try {
      cipher = Cipher.getInstance("AES/ECB/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE, new SecretKeySpec(HEX.parseHex(requireNonNull(keys.k())), "AES"));
    } catch (GeneralSecurityException broken) {
      throw new IllegalStateException(broken);
    }
    byte[] given = HEX.parseHex(requireNonNullElse(keys.opc(), keys.op()));
    opc = keys.opc() == null ? xor(given, encrypt(given)) : given;
  }

  public static byte[] random() {
    byte[] bytes = new byte[BLOCK];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** One for each SQN, with a fresh RAND. */
  public List<Vector> vectors(List<Long> numbers, String amf) {
    return numbers.stream().map(sqn -> vector(random(), sqn, amf)).toList();
  }

  public Vector vector(byte[] rand, long sqn, String amf) {
    byte[] out2 = out(rand, 0, 1);
    String hidden = HEX.formatHex(xor(bytes(sqn), out2));
    return new Vector(
        HEX.formatHex(rand),
        hidden + amf.toLowerCase(Locale.ROOT) + HEX.formatHex(out1(rand, sqn, amf), 0, MAC),
        HEX.formatHex(out2, MAC, BLOCK),
        HEX.formatHex(out(rand, 4, 2)),
        HEX.formatHex(out(rand, 8, 4)));
  }

  /** The card's sequence number in an AUTS, unless that is false (TS 33.102 §6.3.3). */
  public Optional<Long> resynchronise(byte[] rand, byte[] auts) {
    long sqn =
        new BigInteger(1, xor(Arrays.copyOf(auts, SQN), anonymityKeyOfAuts(rand))).longValue();
    return MessageDigest.isEqual(
            macOfAuts(rand, sqn, "0000"), Arrays.copyOfRange(auts, SQN, auts.length))
        ? Optional.of(sqn)
        : Optional.empty();
  }

  /** f1*. */
  public byte[] macOfAuts(byte[] rand, long sqn, String amf) {
    return Arrays.copyOfRange(out1(rand, sqn, amf), MAC, BLOCK);
  }

  /** f5*. */
  public byte[] anonymityKeyOfAuts(byte[] rand) {
    return Arrays.copyOf(out(rand, 12, 8), SQN);
  }

  private byte[] out1(byte[] rand, long sqn, String amf) {
    byte[] in = HEX.parseHex((HEX.formatHex(bytes(sqn)) + amf).repeat(2));
    return xor(encrypt(xor(encrypt(xor(rand, opc)), rotate(xor(in, opc), 8))), opc);
  }

  /** OUT2 to OUT5. Every rotation is by whole octets, and every constant lies in the last. */
  private byte[] out(byte[] rand, int octets, int constant) {
    byte[] block = rotate(xor(encrypt(xor(rand, opc)), opc), octets);
    block[BLOCK - 1] ^= (byte) constant;
    return xor(encrypt(block), opc);
  }

  private byte[] encrypt(byte[] block) {
    return cipher.update(block);
  }

  private static byte[] bytes(long sqn) {
    return HEX.parseHex(HEX.toHexDigits(sqn, 2 * SQN));
  }

  private static byte[] rotate(byte[] block, int octets) {
    byte[] result = new byte[BLOCK];
    for (int i = 0; i < BLOCK; i++) {
      result[i] = block[(i + octets) % BLOCK];
    }
    return result;
  }

  /** As long as the first. */
  private static byte[] xor(byte[] first, byte[] second) {
    byte[] result = first.clone();
    for (int i = 0; i < result.length; i++) {
      result[i] ^= second[i];
    }
    return result;
  }
}
