package io.shardhss.diameter.server;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.diameter.wire.Packet;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** Is shown what the server does, for metrics and traces. It is called on the request's path. */
public interface TrafficListener {
  TrafficListener NONE = new TrafficListener() {};

  /** Any answer on an open connection with {@code peer}, just before it leaves. */
  default void answered(HostName peer, Packet request, Packet answer) {}

  /**
   * A request of the HSS's own has ended. It has no {@code answer} if none came in time.
   *
   * @param subject which data it is about
   */
  default void pushed(HostName peer, Packet request, String subject, @Nullable Packet answer) {}

  /**
   * This node has dialled a peer, and no open connection has come of it.
   *
   * @param reached whether anybody took the call at that address
   */
  default void dialFailed(HostName host, Peer.Endpoint address, boolean reached, String why) {}

  /**
   * A peer's connection that was closed before it was open. It has a {@code host} if it named one.
   */
  default void turnedAway(SocketAddress from, @Nullable HostName host, String why) {}
}
