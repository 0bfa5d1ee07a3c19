package io.shardhss.load.generator;

import io.shardhss.core.model.authentication.AlgorithmSet;
import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.core.model.authentication.Credentials;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/**
 * A card, which checks a challenge as TS 33.102 §6.3.3 has it. {@link #K} and {@link #OPC} are
 * those of the first test set of TS 35.208.
 */
public final class Usim {
  public static final String K = "465b5ce8b199b49faa5f0a2ee238a6bc";
  public static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";

  private static final HexFormat HEX = HexFormat.of();

  private final AlgorithmSet algorithm;

  /** A challenge that is true, with all that the card makes of it. */
  public record Accepted(long sqn, String amf, AuthVector vector) {}

  public Usim(String opc) {
    this(new Credentials(K, opc, null, null));
  }

  public Usim(Credentials keys) {
    algorithm = AlgorithmSet.of(keys);
  }

  /** The challenge is a RAND and an AUTN. */
  public Optional<Accepted> check(byte[] challenge) {
    byte[] rand = Arrays.copyOf(challenge, 16);
    String autn = HEX.formatHex(challenge, 16, challenge.length);
    String amf = autn.substring(12, 16);
    long sqn =
        HexFormat.fromHexDigitsToLong(autn, 0, 12)
            ^ HexFormat.fromHexDigitsToLong(algorithm.vector(rand, 0, amf).autn(), 0, 12);
    return Optional.of(new Accepted(sqn, amf, algorithm.vector(rand, sqn, amf)))
        .filter(accepted -> accepted.vector().autn().equals(autn));
  }

  /** A RAND, and the AUTS of a card that has reached an SQN. */
  public byte[] resynchronisation(long sqn) {
    return resynchronisation(AlgorithmSet.random(), sqn);
  }

  /** The same, in answer to the challenge that had this RAND. */
  public byte[] resynchronisation(byte[] rand, long sqn) {
    return HEX.parseHex(HEX.formatHex(rand) + HEX.formatHex(algorithm.auts(rand, sqn)));
  }
}
