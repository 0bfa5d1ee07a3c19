package io.shardhss.core.model.authentication;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.authentication.AkaAlgorithm.Kind;
import io.shardhss.core.model.value.Checks;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an operator says of a card's {@link AkaAlgorithm}. A part that is left out stays as it is
 * stored.
 */
public record StatedAlgorithm(
    @Nullable Kind kind, @Nullable Integer resLength, @Nullable Integer keccakIterations) {
  public static final StatedAlgorithm NOTHING = new StatedAlgorithm(null, null, null);

  private static final int MAX_ITERATIONS = 255;

  public StatedAlgorithm {
    Checks.require(
        resLength == null || Set.of(32, 64, 128).contains(resLength),
        "the length of RES must be 32, 64 or 128 bits");
    Checks.require(
        keccakIterations == null || (keccakIterations >= 1 && keccakIterations <= MAX_ITERATIONS),
        "the Keccak iterations must lie between 1 and " + MAX_ITERATIONS);
  }

  /** It states nothing for Milenage, whose keys show it. */
  static StatedAlgorithm of(AkaAlgorithm algorithm) {
    return algorithm.equals(AkaAlgorithm.MILENAGE)
        ? NOTHING
        : new StatedAlgorithm(
            algorithm.kind(), algorithm.resLength(), algorithm.keccakIterations());
  }

  /**
   * {@code otherwise} is for a kind that is left out. Choices made for one kind do not pass to
   * another.
   */
  AkaAlgorithm over(AkaAlgorithm stored, Kind otherwise) {
    Kind chosen = requireNonNullElse(kind, otherwise);
    AkaAlgorithm rest = chosen == stored.kind() ? stored : AkaAlgorithm.MILENAGE;
    return new AkaAlgorithm(
        chosen,
        requireNonNullElse(resLength, rest.resLength()),
        requireNonNullElse(keccakIterations, rest.keccakIterations()));
  }
}
