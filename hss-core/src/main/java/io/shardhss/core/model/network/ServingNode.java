package io.shardhss.core.model.network;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ReturnAddress;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An MME or an S4-SGSN, as it has registered for an IMSI.
 *
 * @param atHome whether {@code plmn} is the home network of the IMSI, where the settings say so
 */
public record ServingNode(
    ReturnAddress peer, Imsi imsi, Plmn plmn, Set<S6aFeature> abilities, @Nullable Boolean atHome) {
  public ServingNode(ReturnAddress peer, Imsi imsi, Plmn plmn, Set<S6aFeature> abilities) {
    this(peer, imsi, plmn, abilities, null);
  }

  public boolean isRoaming() {
    return !requireNonNullElse(atHome, plmn.isHomeOf(imsi));
  }

  /** Whether both stand for the same context in the same node. */
  public boolean isSameAs(@Nullable ServingNode other) {
    return other != null && peer.host().equals(other.peer.host()) && imsi.equals(other.imsi);
  }
}
