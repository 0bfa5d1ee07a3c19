package io.shardhss.core.model.network;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ServerName;

/** The list of the subscribers that one S-CSCF or MME serves. */
public record ServingList(Kind kind, String name) {
  /** An SGSN counts as an MME. */
  public enum Kind {
    SCSCF,
    MME
  }

  public static ServingList of(ServerName scscf) {
    return new ServingList(Kind.SCSCF, scscf.bare().uri());
  }

  public static ServingList of(HostName mme) {
    return new ServingList(Kind.MME, mme.name());
  }

  /** It is stored, and differs from that of every service profile and APN. */
  public String key() {
    return kind + "\t" + name;
  }
}
