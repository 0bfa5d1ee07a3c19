package io.shardhss.core.model.authentication;

import static io.shardhss.core.model.authentication.OctetStrings.concat;
import static io.shardhss.core.model.authentication.OctetStrings.rotate;
import static io.shardhss.core.model.authentication.OctetStrings.xor;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** The algorithm set of TS 35.206 §4.1. */
final class Milenage implements AlgorithmSet {
  private static final HexFormat HEX = HexFormat.of();
  private static final int BLOCK = 16;

  private final Cipher cipher;
  private final byte[] opc;

  Milenage(Credentials keys) {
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

  @Override
  public byte[] f1(byte[] rand, byte[] sqn, byte[] amf) {
    return Arrays.copyOf(out1(rand, concat(sqn, amf)), MAC);
  }

  @Override
  public byte[] f1Star(byte[] rand, byte[] sqn, byte[] amf) {
    return Arrays.copyOfRange(out1(rand, concat(sqn, amf)), MAC, BLOCK);
  }

  @Override
  public Response f2345(byte[] rand) {
    byte[] temp = temp(rand);
    byte[] out2 = out(temp, 0, 1);
    return new Response(
        Arrays.copyOfRange(out2, MAC, BLOCK),
        out(temp, 4, 2),
        out(temp, 8, 4),
        Arrays.copyOf(out2, SQN));
  }

  @Override
  public byte[] f5Star(byte[] rand) {
    return Arrays.copyOf(out(temp(rand), 12, 8), SQN);
  }

  private byte[] temp(byte[] rand) {
    return encrypt(xor(rand, opc));
  }

  private byte[] out1(byte[] rand, byte[] half) {
    return xor(encrypt(xor(temp(rand), rotate(xor(concat(half, half), opc), 8))), opc);
  }

  /** OUT2 to OUT5. Every rotation is by whole octets, and every constant lies in the last. */
  private byte[] out(byte[] temp, int octets, int constant) {
    byte[] block = rotate(xor(temp, opc), octets);
    block[BLOCK - 1] ^= (byte) constant;
    return xor(encrypt(block), opc);
  }

  private byte[] encrypt(byte[] block) {
    return cipher.update(block);
  }
}
