package io.shardhss.core.model.network;

/**
 * The features of S6a that this HSS makes use of, with their bits in list 1 (TS 29.272 §7.3.10).
 */
public enum S6aFeature {
  BAR_ALL(0),
  BAR_HOME_APNS(1),
  BAR_VISITED_APNS(2),
  REACHABILITY(26),
  TADS(27),
  STATE_AND_LOCATION(28),
  PARTIAL_PURGE(29),
  TIME_ZONE(30);

  private final int bit;

  S6aFeature(int bit) {
    this.bit = bit;
  }

  public long mask() {
    return 1L << bit;
  }
}
