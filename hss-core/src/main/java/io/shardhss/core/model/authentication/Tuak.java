package io.shardhss.core.model.authentication;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HexFormat;

/** The algorithm set of TS 35.231 §6. Its TOP and TOPc stand where Milenage has OP and OPc. */
final class Tuak implements AlgorithmSet {
  private static final byte[] ALGONAME = "TUAK1.0".getBytes(US_ASCII);
  private static final int WIDE = 32;
  private static final int RATE = 136;

  // The two highest bits of INSTANCE.
  private static final int F1 = 0x00;
  private static final int F2345 = 0x40;
  private static final int F1_STAR = 0x80;
  private static final int F5_STAR = 0xC0;

  private final byte[] key;
  private final byte[] topc;
  private final AkaAlgorithm algorithm;
  private final Lengths lengths;

  /** In octets. The algorithm has longer outputs than AKA can carry, and its test sets use them. */
  record Lengths(int mac, int res, int ck, int ik) {}

  Tuak(Credentials keys) {
    this(keys, new Lengths(MAC, keys.algorithmOrUsual().resLength() / Byte.SIZE, RAND, RAND));
  }

  Tuak(Credentials keys, Lengths lengths) {
    this.lengths = lengths;
    algorithm = keys.algorithmOrUsual();
    key = HexFormat.of().parseHex(requireNonNull(keys.k()));
    byte[] given = HexFormat.of().parseHex(requireNonNullElse(keys.opc(), keys.op()));
    topc = keys.opc() == null ? read(keccak(given, 0), 0, WIDE) : given;
  }

  @Override
  public byte[] f1(byte[] rand, byte[] sqn, byte[] amf) {
    return read(keccak(topc, F1 | codeOf(lengths.mac), rand, amf, sqn), 0, lengths.mac);
  }

  @Override
  public byte[] f1Star(byte[] rand, byte[] sqn, byte[] amf) {
    return read(keccak(topc, F1_STAR | codeOf(lengths.mac), rand, amf, sqn), 0, lengths.mac);
  }

  @Override
  public Response f2345(byte[] rand) {
    int instance =
        F2345 | codeOf(lengths.res) | (lengths.ck == WIDE ? 4 : 0) | (lengths.ik == WIDE ? 2 : 0);
    byte[] out = keccak(topc, instance, rand);
    return new Response(
        read(out, 0, lengths.res),
        read(out, WIDE, lengths.ck),
        read(out, 2 * WIDE, lengths.ik),
        read(out, 3 * WIDE, SQN));
  }

  @Override
  public byte[] f5Star(byte[] rand) {
    return read(keccak(topc, F5_STAR, rand), 3 * WIDE, SQN);
  }

  /**
   * The bit of INSTANCE for an output of 8, 16 or 32 octets has that value. Four octets have none.
   */
  private static int codeOf(int octets) {
    return octets < Long.BYTES ? 0 : octets;
  }

  private byte[] keccak(byte[] operatorKey, int instance, byte[]... inputs) {
    byte[] state = new byte[Keccak.STATE_OCTETS];
    write(state, 0, operatorKey);
    state[WIDE] = (byte) (instance | (key.length == WIDE ? 1 : 0));
    int at = write(state, WIDE + 1, ALGONAME);
    for (byte[] input : inputs) {
      at = write(state, at, input);
    }
    write(state, 2 * WIDE, key);
    // The input is padded up to the rate of the sponge.
    state[3 * WIDE] = 0x1F;
    state[RATE - 1] = (byte) 0x80;
    return Keccak.permute(state, algorithm.keccakIterations());
  }

  /** The state has every value with its last octet first. Gives the place after the value. */
  private static int write(byte[] state, int at, byte[] value) {
    System.arraycopy(read(value, 0, value.length), 0, state, at, value.length);
    return at + value.length;
  }

  private static byte[] read(byte[] state, int at, int length) {
    byte[] value = new byte[length];
    for (int i = 0; i < length; i++) {
      value[i] = state[at + length - 1 - i];
    }
    return value;
  }
}
