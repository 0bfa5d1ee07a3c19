package io.shardhss.diameter.transport;

import io.netty.channel.Channel;
import io.netty.channel.sctp.SctpChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.List;
import java.util.stream.Stream;

/** The IP addresses of a connection's two ends. An SCTP association may have several at each. */
public final class ConnectionAddresses {
  private ConnectionAddresses() {}

  /** Those of this end that the peer can use. */
  public static List<InetAddress> local(Channel channel) {
    return usable(allLocal(channel), remote(channel));
  }

  /** An association on the wildcard address has every address of the machine. */
  static List<InetAddress> usable(List<InetAddress> local, List<InetAddress> remote) {
    List<InetAddress> usable =
        local.stream()
            .filter(own -> remote.stream().anyMatch(other -> other.getClass() == own.getClass()))
            .filter(
                own ->
                    !own.isLoopbackAddress()
                        || remote.stream().anyMatch(InetAddress::isLoopbackAddress))
            .filter(
                own ->
                    !own.isLinkLocalAddress()
                        || remote.stream().allMatch(InetAddress::isLinkLocalAddress))
            .toList();
    return usable.isEmpty() ? local : usable;
  }

  private static List<InetAddress> allLocal(Channel channel) {
    return hosts(
        channel instanceof SctpChannel sctp
            ? sctp.allLocalAddresses().stream()
            : Stream.ofNullable(channel.localAddress()));
  }

  static List<InetAddress> remote(Channel channel) {
    return hosts(
        channel instanceof SctpChannel sctp
            ? sctp.allRemoteAddresses().stream()
            : Stream.ofNullable(channel.remoteAddress()));
  }

  private static List<InetAddress> hosts(Stream<? extends SocketAddress> addresses) {
    return addresses.map(address -> ((InetSocketAddress) address).getAddress()).toList();
  }
}
