package io.shardhss.diameter.peer;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import java.util.concurrent.CompletableFuture;

/** What stands behind a connection. Serving and authorizing may throw {@link RejectedException}. */
public interface ConnectionHandler {
  /** Gets every request but watchdog and disconnect. */
  CompletableFuture<Packet> serve(Packet request);

  /** Checks the Origin-Host of a watchdog or a disconnect. */
  default void authorize(HostName sender) {}

  /** Adds to any answer, a refusal too, what all of them carry. */
  default void annotate(Packet request, Packet answer) {}
}
