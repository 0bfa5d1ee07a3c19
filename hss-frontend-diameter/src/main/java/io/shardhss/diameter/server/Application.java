package io.shardhss.diameter.server;

import io.shardhss.core.identity.HostName;
import io.shardhss.core.settings.PeerRole;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import java.util.concurrent.CompletableFuture;

/** A Diameter application, on the HSS's side. */
public interface Application {
  long id();

  boolean serves(Packet request);

  /**
   * An agent takes requests that are meant for others, and leaves it to those to judge their AVPs.
   */
  default boolean isAgent() {
    return false;
  }

  /** Whether this node opens a connection to a peer that has an address. */
  default boolean dials(PeerRole role) {
    return role != PeerRole.HSS;
  }

  /**
   * May throw {@link RejectedException}. The {@code peer} is the sender, or the agent that passed
   * the request on.
   */
  CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer);
}
