package io.shardhss.diameter.server;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import java.util.concurrent.CompletableFuture;

/** What serves the requests of one or more Diameter applications, on the HSS's side. */
public interface Application {

  boolean serves(Packet request);

  /** Serves what this one serves, and leaves the rest to another. Neither is an agent. */
  default Application or(Application other) {
    Application first = this;
    return new Application() {
      @Override
      public boolean serves(Packet request) {
        return first.serves(request) || other.serves(request);
      }

      @Override
      public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
        return (first.serves(request) ? first : other).serve(request, sender, peer);
      }
    };
  }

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
