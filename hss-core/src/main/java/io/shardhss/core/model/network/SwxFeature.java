package io.shardhss.core.model.network;

/** The features of SWx that this HSS makes use of, each with its bit (TS 29.273 §8.2.3.16). */
public enum SwxFeature {
  ACCESS_NETWORK_INFORMATION(1),
  TIME_ZONE(2),
  PCSCF_RESTORATION(3);

  private final int bit;

  SwxFeature(int bit) {
    this.bit = bit;
  }

  public long mask() {
    return 1L << bit;
  }
}
