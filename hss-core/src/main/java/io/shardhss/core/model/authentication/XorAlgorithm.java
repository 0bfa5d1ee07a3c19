package io.shardhss.core.model.authentication;

import static io.shardhss.core.model.authentication.OctetStrings.concat;
import static io.shardhss.core.model.authentication.OctetStrings.rotate;
import static io.shardhss.core.model.authentication.OctetStrings.xor;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HexFormat;

/** The algorithm of test SIMs (TS 34.108 §8.1.2). Anyone who overhears it learns the key. */
final class XorAlgorithm implements AlgorithmSet {
  private static final int START_OF_AK = 3;

  private final byte[] key;
  private final int resOctets;

  XorAlgorithm(Credentials keys) {
    key = HexFormat.of().parseHex(requireNonNull(keys.k()));
    resOctets = keys.algorithmOrUsual().resLength() / Byte.SIZE;
  }

  @Override
  public byte[] f1(byte[] rand, byte[] sqn, byte[] amf) {
    return xor(concat(sqn, amf), xor(key, rand));
  }

  @Override
  public byte[] f1Star(byte[] rand, byte[] sqn, byte[] amf) {
    return f1(rand, sqn, amf);
  }

  @Override
  public Response f2345(byte[] rand) {
    byte[] xdout = xor(key, rand);
    return new Response(
        Arrays.copyOf(xdout, resOctets), rotate(xdout, 1), rotate(xdout, 2), f5Star(rand));
  }

  @Override
  public byte[] f5Star(byte[] rand) {
    return Arrays.copyOfRange(xor(key, rand), START_OF_AK, START_OF_AK + SQN);
  }
}
