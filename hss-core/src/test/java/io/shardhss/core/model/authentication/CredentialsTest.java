package io.shardhss.core.model.authentication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CredentialsTest {
  private static final String NARROW = "1".repeat(32);
  private static final String WIDE = "2".repeat(64);
  private static final StatedAlgorithm TUAK = new StatedAlgorithm(AkaAlgorithm.Kind.TUAK, 128, 2);
  private static final StatedAlgorithm XOR = new StatedAlgorithm(AkaAlgorithm.Kind.XOR, null, null);
  private static final Credentials STORED = new Credentials(NARROW, WIDE, null, null, TUAK);

  @Test
  void anAlgorithmThatIsLeftOutStaysUnlessTheKeysAreThoseOfMilenage() {
    Credentials milenage = new Credentials(NARROW, NARROW, null, null);

    assertThat(Credentials.NONE.over(STORED)).isEqualTo(STORED);
    assertThat(new Credentials(WIDE, null, WIDE, null).over(STORED).algorithm()).isEqualTo(TUAK);
    assertThat(milenage.over(STORED)).isEqualTo(milenage);
    assertThat(new Credentials(NARROW, NARROW, null, null, XOR).over(STORED).algorithmOrUsual())
        .isEqualTo(new AkaAlgorithm(AkaAlgorithm.Kind.XOR, 64, 1));
  }

  @Test
  void keysWithAnOperatorKeyNeverInheritXor() {
    Credentials testSim = new Credentials(NARROW, null, null, null, XOR);

    assertThat(new Credentials(NARROW, WIDE, null, null).over(testSim).unmetNeed())
        .map(KeyNeed::toString)
        .contains("an opc (or op) of 32 hex digits, or the algorithm tuak");
    assertThat(new Credentials(NARROW, null, null, null).over(testSim).algorithmOrUsual().kind())
        .isEqualTo(AkaAlgorithm.Kind.XOR);
  }

  @Test
  void aChoiceThatIsLeftOutStaysWhileTheAlgorithmDoes() {
    assertThat(stating(AkaAlgorithm.Kind.TUAK, null, null).over(STORED)).isEqualTo(STORED);
    assertThat(stating(null, 32, null).over(STORED).algorithmOrUsual())
        .isEqualTo(new AkaAlgorithm(AkaAlgorithm.Kind.TUAK, 32, 2));
  }

  @Test
  void aStoredKeyMayNotBePutUnderXor() {
    Credentials xor = stating(AkaAlgorithm.Kind.XOR, null, null);
    Credentials testSim = new Credentials(NARROW, null, null, null, XOR);

    assertThat(xor.wouldExpose(STORED)).isTrue();
    assertThat(xor.wouldExpose(new Credentials(NARROW, NARROW, null, null))).isTrue();
    assertThat(xor.wouldExpose(testSim)).isFalse();
    assertThat(testSim.wouldExpose(STORED)).isFalse();
  }

  @Test
  void statingMilenageChangesNothingForItsKeys() {
    Credentials stored = new Credentials(NARROW, NARROW, null, null);

    assertThat(stating(AkaAlgorithm.Kind.MILENAGE, null, null).over(stored)).isEqualTo(stored);
    assertThat(stating(null, 64, 1).over(stored)).isEqualTo(stored);
  }

  @Test
  void eachAlgorithmNeedsKeysOfItsOwnLengths() {
    assertThat(STORED.unmetNeed()).isEmpty();
    assertThat(new Credentials(WIDE, WIDE, null, null, TUAK).unmetNeed()).isEmpty();
    assertThat(new Credentials(NARROW, null, null, null, XOR).unmetNeed()).isEmpty();
    assertThat(new Credentials(null, null, null, "password", TUAK).unmetNeed()).isEmpty();
    assertThat(new Credentials(NARROW, null, null, null, TUAK).unmetNeed())
        .map(KeyNeed::toString)
        .contains("both k and opc (or op)");
    assertThat(new Credentials(NARROW, NARROW, null, null, TUAK).unmetNeed())
        .map(KeyNeed::toString)
        .contains("an opc (or op) of 64 hex digits for the algorithm tuak");
    assertThat(new Credentials(WIDE, null, null, null, XOR).unmetNeed())
        .map(KeyNeed::toString)
        .contains("a k of 32 hex digits for the algorithm xor");
    assertThat(new Credentials(WIDE, NARROW, null, null).unmetNeed())
        .map(KeyNeed::toString)
        .contains("a k of 32 hex digits, or the algorithm tuak");
    assertThat(new Credentials(NARROW, WIDE, null, null).unmetNeed())
        .map(KeyNeed::toString)
        .contains("an opc (or op) of 32 hex digits, or the algorithm tuak");
  }

  @Test
  void aChoiceThatTheAlgorithmLacksIsRefused() {
    assertThatThrownBy(() -> new StatedAlgorithm(AkaAlgorithm.Kind.TUAK, 256, null))
        .hasMessageContaining("32, 64 or 128");
    assertThat(stating(null, 32, null).unmetNeed())
        .map(KeyNeed::toString)
        .contains("a RES of 64 bits, or the algorithm tuak or xor");
    assertThat(stating(AkaAlgorithm.Kind.XOR, null, 2).unmetNeed())
        .map(KeyNeed::toString)
        .contains("one Keccak iteration, or the algorithm tuak");
  }

  private static Credentials stating(
      AkaAlgorithm.Kind kind, Integer resLength, Integer iterations) {
    return new Credentials(
        null, null, null, null, new StatedAlgorithm(kind, resLength, iterations));
  }
}
