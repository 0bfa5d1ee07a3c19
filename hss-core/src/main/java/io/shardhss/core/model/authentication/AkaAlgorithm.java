package io.shardhss.core.model.authentication;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  private static final int MAX_ITERATIONS = 255;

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

  public AkaAlgorithm {
    Checks.require(
        Set.of(32, 64, 128).contains(resLength), "the length of RES is 32, 64 or 128 bits");
    Checks.require(
        kind != Kind.MILENAGE || resLength == USUAL_RES_LENGTH,
        "only the algorithms tuak and xor have another length of RES than 64 bits");
    Checks.require(
        keccakIterations >= 1 && keccakIterations <= MAX_ITERATIONS,
        "the Keccak iterations lie between 1 and " + MAX_ITERATIONS);
    Checks.require(
        kind == Kind.TUAK || keccakIterations == USUAL_ITERATIONS,
        "only the algorithm tuak has Keccak iterations");
  }

  /** What an operator has stated, of which any part may be missing. Without any, it is absent. */
  public static @Nullable AkaAlgorithm stated(
      @Nullable Kind kind, @Nullable Integer resLength, @Nullable Integer keccakIterations) {
    if (kind == null) {
      Checks.require(
          resLength == null && keccakIterations == null,
          "the length of RES and the Keccak iterations need an algorithm");
      return null;
    }
    return new AkaAlgorithm(
        kind,
        requireNonNullElse(resLength, USUAL_RES_LENGTH),
        requireNonNullElse(keccakIterations, USUAL_ITERATIONS));
  }

  public Optional<Integer> unusualResLength() {
    return Optional.of(resLength).filter(bits -> bits != USUAL_RES_LENGTH);
  }

  public Optional<Integer> unusualIterations() {
    return Optional.of(keccakIterations).filter(count -> count != USUAL_ITERATIONS);
  }
}
