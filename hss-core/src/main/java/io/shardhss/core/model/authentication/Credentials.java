package io.shardhss.core.model.authentication;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.value.Checks;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The secrets of one private identity, in the clear. They are never shown, and stored only sealed.
 *
 * @param opc for TUAK its TOPc, as {@code op} is its TOP
 */
public record Credentials(
    @Nullable String k,
    @Nullable String opc,
    @Nullable String op,
    @Nullable String password,
    StatedAlgorithm algorithm) {
  public static final Credentials NONE = new Credentials(null, null, null, null);

  private static final int NARROW = 32;
  private static final Pattern KEY = Pattern.compile("([0-9a-fA-F]{32}){1,2}");

  public Credentials {
    // A stored record may lack it.
    algorithm = requireNonNullElse(algorithm, StatedAlgorithm.NOTHING);
    checkKey("k", k);
    checkKey("opc", opc);
    checkKey("op", op);
    Checks.require(opc == null || op == null, "aka takes opc or op, not both");
    if (password != null) {
      Checks.line("password", password, 1024);
    }
  }

  public Credentials(
      @Nullable String k, @Nullable String opc, @Nullable String op, @Nullable String password) {
    this(k, opc, op, password, StatedAlgorithm.NOTHING);
  }

  public AkaAlgorithm algorithmOrUsual() {
    return algorithm.over(AkaAlgorithm.MILENAGE, AkaAlgorithm.Kind.MILENAGE);
  }

  /**
   * These credentials, with the stored ones wherever these leave one out. If these state no
   * algorithm, the stored one stays, with two exceptions that mean Milenage: an operator key of 32
   * digits, and any operator key where XOR is stored. XOR has no operator key, and would give a
   * real card's K away.
   */
  public Credentials over(Credentials stored) {
    Credentials withOperatorKey = operatorKey().isPresent() ? this : stored;
    AkaAlgorithm former = stored.algorithmOrUsual();
    AkaAlgorithm chosen =
        algorithm.over(
            former,
            operatorKey()
                    .filter(key -> isNarrow(key) || former.kind() == AkaAlgorithm.Kind.XOR)
                    .isPresent()
                ? AkaAlgorithm.Kind.MILENAGE
                : former.kind());
    return new Credentials(
        k != null ? k : stored.k,
        withOperatorKey.opc,
        withOperatorKey.op,
        password != null ? password : stored.password,
        StatedAlgorithm.of(chosen));
  }

  /** What the algorithm needs and these lack. Having no key at all is no fault. */
  public Optional<KeyNeed> unmetNeed() {
    AkaAlgorithm chosen = algorithmOrUsual();
    AkaAlgorithm.Kind kind = chosen.kind();
    if (kind == AkaAlgorithm.Kind.MILENAGE && chosen.unusualResLength().isPresent()) {
      return Optional.of(KeyNeed.USUAL_RES_LENGTH);
    }
    if (kind != AkaAlgorithm.Kind.TUAK && chosen.unusualIterations().isPresent()) {
      return Optional.of(KeyNeed.USUAL_ITERATIONS);
    }
    if (k == null && operatorKey().isEmpty()) {
      return Optional.empty();
    }
    if (kind == AkaAlgorithm.Kind.XOR) {
      return k != null && isNarrow(k) ? Optional.empty() : Optional.of(KeyNeed.XOR_K);
    }
    if (k == null || operatorKey().isEmpty()) {
      return Optional.of(KeyNeed.BOTH_KEYS);
    }
    boolean narrow = isNarrow(operatorKey().get());
    if (kind == AkaAlgorithm.Kind.TUAK) {
      return narrow ? Optional.of(KeyNeed.TUAK_OPERATOR_KEY) : Optional.empty();
    }
    if (!isNarrow(k)) {
      return Optional.of(KeyNeed.MILENAGE_K);
    }
    return narrow ? Optional.empty() : Optional.of(KeyNeed.MILENAGE_OPERATOR_KEY);
  }

  /** Whether these would put a stored K under XOR, whose vectors give the key away. */
  public boolean wouldExpose(Credentials stored) {
    return algorithm.kind() == AkaAlgorithm.Kind.XOR
        && k == null
        && stored.k != null
        && stored.algorithm.kind() != AkaAlgorithm.Kind.XOR;
  }

  public Credentials withoutAlgorithm() {
    return new Credentials(k, opc, op, password);
  }

  public boolean canAuthenticate() {
    return k != null || password != null;
  }

  private Optional<String> operatorKey() {
    return Optional.ofNullable(opc != null ? opc : op);
  }

  private static boolean isNarrow(String key) {
    return key.length() == NARROW;
  }

  private static void checkKey(String name, @Nullable String key) {
    Checks.require(
        key == null || KEY.matcher(key).matches(),
        name + " must be 32 hex digits, or 64 for the algorithm tuak");
  }

  @Override
  public String toString() {
    return "Credentials[secret]";
  }
}
