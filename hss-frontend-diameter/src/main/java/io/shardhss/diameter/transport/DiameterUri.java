package io.shardhss.diameter.transport;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.Transport;
import java.util.Locale;
import java.util.function.Supplier;

/** Where a peer listens, and how (RFC 6733 §4.3.1). */
public record DiameterUri(Peer.Endpoint endpoint, Transport transport, boolean tls) {
  /** A peer's, under a name or an address. */
  public static DiameterUri of(Peer peer, String host) {
    boolean tls = peer.access().tls();
    return new DiameterUri(
        new Peer.Endpoint(
            host, peer.address() == null ? Peer.usualPort(tls) : peer.address().port()),
        requireNonNullElse(peer.transport(), Transport.TCP),
        tls);
  }

  /** Asks for the keys only if they are needed. */
  public TransportChannels carrier(Supplier<Tls> keys) {
    if (transport == Transport.SCTP) {
      return new Sctp();
    }
    return tls ? keys.get() : new Tcp();
  }

  @Override
  public String toString() {
    return (tls ? "aaas://" : "aaa://")
        + endpoint
        + ";transport="
        + transport.name().toLowerCase(Locale.ROOT);
  }
}
