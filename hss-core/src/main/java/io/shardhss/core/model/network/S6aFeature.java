package io.shardhss.core.model.network;

/**
 * The features of S6a that this HSS makes use of, each with its list and its bit (TS 29.272
 * §7.3.10).
 */
public enum S6aFeature {
  BAR_ALL(1, 0),
  BAR_HOME_APNS(1, 1),
  BAR_VISITED_APNS(1, 2),
  REACHABILITY(1, 26),
  TADS(1, 27),
  STATE_AND_LOCATION(1, 28),
  PARTIAL_PURGE(1, 29),
  TIME_ZONE(1, 30),
  PCSCF_RESTORATION(2, 16),
  MSISDN_REMOVAL(2, 23),
  /** It brings the extended bit rates. */
  NR_AS_SECONDARY_RAT(2, 27);

  private final int list;
  private final int bit;

  S6aFeature(int list, int bit) {
    this.list = list;
    this.bit = bit;
  }

  /** Its Feature-List-ID. */
  public int list() {
    return list;
  }

  public long mask() {
    return 1L << bit;
  }
}
