package io.shardhss.diameter.peer;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import java.util.concurrent.CompletableFuture;

/** What stands behind a connection. Serving and authorizing may throw {@link RejectedException}. */
public interface ConnectionHandler {
  /** Gets every request but watchdog and disconnect. */
  CompletableFuture<Packet> serve(Packet request);

  /** Checks the Origin-Host of a watchdog or a disconnect. */
  default void authorize(HostName sender) {}

  /** Gives any answer, a refusal too, the form in which this peer gets it. */
  default Packet finish(Packet request, Packet answer) {
    return answer;
  }

  /** Is shown each answer just before it leaves. */
  default void answered(Packet request, Packet answer) {}

  /**
   * The largest message for the peer, and for the host behind it that an AVP of the request names.
   * {@code usual} holds for a peer that has no limit of its own.
   */
  default int maxMessageSize(Packet request, Attribute naming, int usual) {
    return usual;
  }
}
