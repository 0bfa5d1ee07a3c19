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

  public static List<InetAddress> local(Channel channel) {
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
