package io.shardhss.core.model.settings;

/** What a Diameter peer is, when it is not an application server. */
public enum PeerRole {
  RELAY,
  CSCF,
  MME,
  /** A 3GPP AAA server. */
  AAA,
  /** One that Dh leads to. */
  HSS
}
