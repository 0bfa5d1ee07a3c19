package io.shardhss.core.model.authentication;

import io.shardhss.core.model.value.InvalidValueException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The algorithm of a card, with the choices that its maker has made for it.
 *
 * @param resLength in bits
 * @param keccakIterations how often TUAK applies its permutation
 */
public record AkaAlgorithm(Kind kind, int resLength, int keccakIterations) {
  public static final int USUAL_RES_LENGTH = 64;
  public static final int USUAL_ITERATIONS = 1;
  public static final AkaAlgorithm MILENAGE =
      new AkaAlgorithm(Kind.MILENAGE, USUAL_RES_LENGTH, USUAL_ITERATIONS);

  /** Those of TS 35.206, TS 35.231 and TS 34.108 §8.1.2. */
  public enum Kind {
    MILENAGE,
    TUAK,
    XOR;

    /**
     * In any letter case. The complaint does not quote the text, which could be a misplaced key.
     */
    public static Kind named(String text) {
      return Stream.of(values())
          .filter(kind -> kind.name().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(() -> new InvalidValueException("algorithm is milenage, tuak or xor"));
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Optional<Integer> unusualResLength() {
    return Optional.of(resLength).filter(bits -> bits != USUAL_RES_LENGTH);
  }

  public Optional<Integer> unusualIterations() {
    return Optional.of(keccakIterations).filter(count -> count != USUAL_ITERATIONS);
  }
}
