package io.shardhss.core.model.authentication;

/**
 * What an algorithm needs, and a card's credentials may lack. Its text ends an error message, such
 * as "a SIM needs both k and opc (or op)".
 */
public enum KeyNeed {
  USUAL_RES_LENGTH("a RES of 64 bits, or the algorithm tuak or xor"),
  USUAL_ITERATIONS("one Keccak iteration, or the algorithm tuak"),
  BOTH_KEYS("both k and opc (or op)"),
  MILENAGE_K("a k of 32 hex digits, or the algorithm tuak"),
  MILENAGE_OPERATOR_KEY("an opc (or op) of 32 hex digits, or the algorithm tuak"),
  TUAK_OPERATOR_KEY("an opc (or op) of 64 hex digits for the algorithm tuak"),
  XOR_K("a k of 32 hex digits for the algorithm xor"),
  NEW_K("a k beside the algorithm xor, which would give the stored key away");

  private final String words;

  KeyNeed(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}
