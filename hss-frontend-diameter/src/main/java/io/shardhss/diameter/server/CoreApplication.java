package io.shardhss.diameter.server;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import java.util.concurrent.CompletableFuture;

/** An application that serves the nodes of the core network from this HSS's own data. */
public interface CoreApplication extends Application, InboundRequest.AnswerAvps {
  Origin origin();

  /** Its Application-Id. */
  long id();

  /** Serves a request whose common AVPs are sound. May throw {@link RejectedException}. */
  CompletableFuture<Packet> dispatch(InboundRequest inbound, ReturnAddress from);

  @Override
  default boolean serves(Packet request) {
    return request.application() == id() && CommandCode.isForHss(request);
  }

  @Override
  default CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
    InboundRequest inbound = new InboundRequest(origin(), request, sender, peer, this);
    return inbound.serve(from -> dispatch(inbound, from));
  }
}
