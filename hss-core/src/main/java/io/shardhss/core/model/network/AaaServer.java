package io.shardhss.core.model.network;

import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A 3GPP AAA server, as it serves an IMSI.
 *
 * @param registered false while it has only fetched vectors
 */
public record AaaServer(
    ReturnAddress peer,
    Imsi imsi,
    Non3gppAccess access,
    Set<SwxFeature> features,
    boolean registered) {
  public AaaServer {
    features = Set.copyOf(features);
  }

  /** Whether both stand for the same context in the same server. */
  public boolean isSameAs(@Nullable AaaServer other) {
    return other != null && peer.host().equals(other.peer.host()) && imsi.equals(other.imsi);
  }

  /** The server after a further request. A feature that it has announced once stays. */
  public AaaServer heardAgain(ReturnAddress from, Set<SwxFeature> announced) {
    return new AaaServer(
        from,
        imsi,
        access,
        Set.copyOf(Immutable.concat(List.copyOf(features), List.copyOf(announced))),
        registered);
  }

  public AaaServer over(Non3gppAccess other) {
    return new AaaServer(peer, imsi, other, features, registered);
  }

  public AaaServer asRegistered() {
    return new AaaServer(peer, imsi, access, features, true);
  }
}
