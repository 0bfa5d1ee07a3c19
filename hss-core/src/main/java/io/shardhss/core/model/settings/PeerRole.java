package io.shardhss.core.model.settings;

/** What a Diameter peer is, when it is not an application server. */
public enum PeerRole {
  RELAY,
  CSCF,
  MME,
  /** A 3GPP AAA server. */
  AAA,
  /** A bootstrapping server. */
  BSF,
  /** One that Dh leads to. */
  HSS
}
