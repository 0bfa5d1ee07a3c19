package io.shardhss.core.model.authentication;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The functions f1 to f5* for one card, and the vectors that are made of them (TS 33.102 §6.3). It
 * serves one thread.
 */
public sealed interface AlgorithmSet permits Milenage, Tuak, XorAlgorithm {
  /** The lengths in octets. CK and IK are as long as RAND. */
  int RAND = 16;

  int SQN = 6;
  int MAC = 8;

  /** What f2 to f5 give. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Response(byte[] res, byte[] ck, byte[] ik, byte[] ak) {}

  /** For credentials that have all the keys which their algorithm needs. */
  static AlgorithmSet of(Credentials keys) {
    return switch (keys.algorithmOrUsual().kind()) {
      case MILENAGE -> new Milenage(keys);
      case TUAK -> new Tuak(keys);
      case XOR -> new XorAlgorithm(keys);
    };
  }

  static byte[] random() {
    return OctetStrings.random(RAND);
  }

  byte[] f1(byte[] rand, byte[] sqn, byte[] amf);

  byte[] f1Star(byte[] rand, byte[] sqn, byte[] amf);

  Response f2345(byte[] rand);

  byte[] f5Star(byte[] rand);

  /** One for each SQN, with a fresh RAND. */
  default List<AuthVector> vectors(List<Long> numbers, String amf) {
    return numbers.stream().map(sqn -> vector(random(), sqn, amf)).toList();
  }

  default AuthVector vector(byte[] rand, long sqn, String amf) {
    HexFormat hex = HexFormat.of();
    byte[] number = octetsOf(sqn);
    Response response = f2345(rand);
    return new AuthVector(
        hex.formatHex(rand),
        hex.formatHex(OctetStrings.xor(number, response.ak()))
            + amf.toLowerCase(Locale.ROOT)
            + hex.formatHex(f1(rand, number, hex.parseHex(amf))),
        hex.formatHex(response.res()),
        hex.formatHex(response.ck()),
        hex.formatHex(response.ik()));
  }

  /** What a card that has reached an SQN answers to a challenge that is not fresh (§6.3.3). */
  default byte[] auts(byte[] rand, long sqn) {
    byte[] number = octetsOf(sqn);
    return OctetStrings.concat(
        OctetStrings.xor(number, f5Star(rand)), f1Star(rand, number, new byte[2]));
  }

  /** The card's sequence number in an AUTS, unless that is false. */
  default Optional<Long> resynchronise(byte[] rand, byte[] auts) {
    long sqn =
        new BigInteger(1, OctetStrings.xor(Arrays.copyOf(auts, SQN), f5Star(rand))).longValue();
    return MessageDigest.isEqual(auts(rand, sqn), auts) ? Optional.of(sqn) : Optional.empty();
  }

  private static byte[] octetsOf(long sqn) {
    return HexFormat.of().parseHex(HexFormat.of().toHexDigits(sqn, 2 * SQN));
  }
}
