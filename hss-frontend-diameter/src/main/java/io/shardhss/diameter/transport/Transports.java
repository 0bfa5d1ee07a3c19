package io.shardhss.diameter.transport;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;

/**
 * Where a node listens, and how.
 *
 * @param ports at least one
 * @param tls for the peers that are to be dialled with it
 */
public record Transports(List<Port> ports, Optional<Tls> tls) {
  /** One place to listen. */
  public record Port(TransportChannels carrier, InetSocketAddress address) {}

  /** One port of plain TCP. */
  public static Transports tcp(InetSocketAddress address) {
    return new Transports(List.of(new Port(new Tcp(), address)), Optional.empty());
  }
}
