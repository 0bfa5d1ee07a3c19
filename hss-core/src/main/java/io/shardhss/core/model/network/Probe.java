package io.shardhss.core.model.network;

import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.Route;
import java.time.Duration;
import java.util.Set;

/**
 * An IDR that only asks (TS 29.272 §5.2.2.1), or in the domain TWAN such a PPR (TS 29.273
 * §8.1.2.3).
 */
public record Probe(ReturnAddress peer, Imsi imsi, Domain domain, Set<Ask> asks, Duration timeout) {
  /** Those of IDR-Flags, each with its bit and the feature that it needs (§7.3.103). */
  public enum Ask {
    REACHABILITY(0, S6aFeature.REACHABILITY),
    TADS(1, S6aFeature.TADS),
    STATE(2, S6aFeature.STATE_AND_LOCATION),
    LOCATION(3, S6aFeature.STATE_AND_LOCATION),
    PAGING(4, S6aFeature.STATE_AND_LOCATION),
    TIME_ZONE(5, S6aFeature.TIME_ZONE),
    RAT_TYPE(7, S6aFeature.STATE_AND_LOCATION);

    private final int bit;
    private final S6aFeature needs;

    Ask(int bit, S6aFeature needs) {
      this.bit = bit;
      this.needs = needs;
    }

    /** What a node must support to be asked this. */
    public S6aFeature needs() {
      return needs;
    }

    public long mask() {
      return 1L << bit;
    }
  }

  public Route route() {
    return new Route(peer.host(), peer.relay());
  }
}
