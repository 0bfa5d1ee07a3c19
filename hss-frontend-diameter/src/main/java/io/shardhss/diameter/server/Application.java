package io.shardhss.diameter.server;

import io.shardhss.core.identity.HostName;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A Diameter application, on the HSS's side. */
public interface Application {
  long id();

  boolean serves(Packet request);

  /** May throw {@link RejectedException}. {@code relay} is the agent that passed the request on. */
  CompletableFuture<Packet> serve(Packet request, HostName sender, @Nullable HostName relay);
}
