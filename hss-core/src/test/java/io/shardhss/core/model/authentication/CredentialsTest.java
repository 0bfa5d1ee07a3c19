package io.shardhss.core.model.authentication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class CredentialsTest {
  private static final String NARROW = "1".repeat(32);
  private static final String WIDE = "2".repeat(64);
  private static final AkaAlgorithm TUAK = AkaAlgorithm.stated(AkaAlgorithm.Kind.TUAK, 128, 2);
  private static final AkaAlgorithm XOR = AkaAlgorithm.stated(AkaAlgorithm.Kind.XOR, null, null);
  private static final Credentials STORED = new Credentials(NARROW, WIDE, null, null, TUAK);

  @Test
  void anAlgorithmThatIsLeftOutStaysUnlessTheKeysAreThoseOfMilenage() {
    Credentials milenage = new Credentials(NARROW, NARROW, null, null);

    assertThat(Credentials.NONE.over(STORED)).isEqualTo(STORED);
    assertThat(new Credentials(WIDE, null, WIDE, null).over(STORED).algorithm()).isEqualTo(TUAK);
    assertThat(milenage.over(STORED)).isEqualTo(milenage);
    assertThat(new Credentials(NARROW, NARROW, null, null, XOR).over(STORED).algorithm())
        .isEqualTo(XOR);
  }

  @Test
  void statingMilenageChangesNothingForItsKeys() {
    Credentials stored = new Credentials(NARROW, NARROW, null, null);

    assertThat(new Credentials(null, null, null, null, AkaAlgorithm.MILENAGE).over(stored))
        .isEqualTo(stored);
  }

  @Test
  void eachAlgorithmNeedsKeysOfItsOwnLengths() {
    assertThat(STORED.unmetNeed()).isEmpty();
    assertThat(new Credentials(WIDE, WIDE, null, null, TUAK).unmetNeed()).isEmpty();
    assertThat(new Credentials(NARROW, null, null, null, XOR).unmetNeed()).isEmpty();
    assertThat(new Credentials(null, null, null, "password", TUAK).unmetNeed()).isEmpty();
    assertThat(new Credentials(NARROW, null, null, null, TUAK).unmetNeed())
        .contains("both k and opc (or op)");
    assertThat(new Credentials(NARROW, NARROW, null, null, TUAK).unmetNeed())
        .contains("an opc (or op) of 64 hex digits for the algorithm tuak");
    assertThat(new Credentials(WIDE, null, null, null, XOR).unmetNeed())
        .contains("a k of 32 hex digits for the algorithm xor");
    assertThat(
            List.of(
                new Credentials(WIDE, NARROW, null, null),
                new Credentials(NARROW, WIDE, null, null)))
        .allSatisfy(
            keys ->
                assertThat(keys.unmetNeed())
                    .contains("keys of 32 hex digits, or the algorithm tuak"));
  }

  @Test
  void aChoiceThatTheAlgorithmLacksIsRefused() {
    assertThatThrownBy(() -> AkaAlgorithm.stated(AkaAlgorithm.Kind.TUAK, 256, null))
        .hasMessageContaining("32, 64 or 128");
    assertThatThrownBy(() -> AkaAlgorithm.stated(AkaAlgorithm.Kind.MILENAGE, 32, null))
        .hasMessageContaining("tuak and xor");
    assertThatThrownBy(() -> AkaAlgorithm.stated(AkaAlgorithm.Kind.XOR, null, 2))
        .hasMessageContaining("only the algorithm tuak");
    assertThatThrownBy(() -> AkaAlgorithm.stated(null, 32, null))
        .hasMessageContaining("need an algorithm");
  }
}
