package io.shardhss.core.simulation;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.AlgorithmSet;
import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.StatedAlgorithm;
import io.shardhss.core.model.identity.Imsi;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A SIM, with an algorithm of its own. The workload moves the few that there are between private
 * identities and subscribers.
 */
record Card(int number) {
  static final List<Card> ALL = IntStream.range(0, 3).mapToObj(Card::new).toList();

  Imsi imsi() {
    return new Imsi("00101000000000" + number);
  }

  Credentials keys() {
    StatedAlgorithm algorithm = new StatedAlgorithm(AkaAlgorithm.Kind.values()[number], null, null);
    return new Credentials(
        Integer.toString(number).repeat(32),
        "0".repeat(algorithm.kind() == AkaAlgorithm.Kind.TUAK ? 64 : 32),
        null,
        null,
        algorithm);
  }

  /** The SQN in a vector, if that is for this card. */
  Optional<Long> sqnOf(AuthVector vector) {
    AlgorithmSet algorithm = AlgorithmSet.of(keys());
    byte[] rand = HexFormat.of().parseHex(vector.rand());
    String amf = vector.autn().substring(12, 16);
    long anonymityKey = HexFormat.fromHexDigitsToLong(algorithm.vector(rand, 0, amf).autn(), 0, 12);
    long sqn = HexFormat.fromHexDigitsToLong(vector.autn(), 0, 12) ^ anonymityKey;
    return Optional.of(sqn).filter(found -> algorithm.vector(rand, found, amf).equals(vector));
  }
}
