package io.shardhss.core.model.data;

import io.shardhss.core.model.settings.PeerRole;

/**
 * What the HSS owes a node of the core network.
 *
 * @param scope the key of an implicit set on Cx, and the name of a domain on S6a
 */
public record Push(Kind kind, String scope) {
  /** The requests of the HSS on Cx, S6a and SWx. */
  public enum Kind {
    PROFILE("Cx-PPR", PeerRole.CSCF),
    PASSWORD("Cx-PPR", PeerRole.CSCF),
    DEREGISTRATION("Cx-RTR", PeerRole.CSCF),
    SUBSCRIPTION("S6a-IDR", PeerRole.MME),
    AMENDMENT("S6a-IDR", PeerRole.MME),
    REACHABILITY("S6a-IDR", PeerRole.MME),
    PCSCF_RESTORATION("S6a-IDR", PeerRole.MME),
    WITHDRAWAL("S6a-DSR", PeerRole.MME),
    CANCELLATION("S6a-CLR", PeerRole.MME),
    AAA_PROFILE("SWx-PPR", PeerRole.AAA),
    AAA_PCSCF_RESTORATION("SWx-PPR", PeerRole.AAA),
    AAA_DEREGISTRATION("SWx-RTR", PeerRole.AAA);

    private final String label;
    private final PeerRole role;

    Kind(String label, PeerRole role) {
      this.label = label;
      this.role = role;
    }

    public String label() {
      return label;
    }

    /** That of the peers which are sent it. */
    public PeerRole role() {
      return role;
    }
  }
}
