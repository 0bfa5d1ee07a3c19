package io.shardhss.core.model.network;

import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ReturnAddress;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An MME or an S4-SGSN, as it has registered for an IMSI. */
public record ServingNode(ReturnAddress peer, Imsi imsi, Plmn plmn, Set<S6aFeature> abilities) {
  /** Whether both stand for the same context in the same node. */
  public boolean isSameAs(@Nullable ServingNode other) {
    return other != null && peer.host().equals(other.peer.host()) && imsi.equals(other.imsi);
  }
}
