package io.shardhss.diameter.transport;

import io.netty.channel.Channel;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.shardhss.core.model.identity.HostName;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Makes channels that read and write plain bytes, so that all above it is the same for each. */
public sealed interface TransportChannels permits Tcp, Tls, Sctp {
  /** Its name, for people. */
  String label();

  default Class<? extends ServerChannel> listener() {
    return NioServerSocketChannel.class;
  }

  default Class<? extends Channel> channel() {
    return NioSocketChannel.class;
  }

  /** Sets up a channel that a peer has opened. */
  void accept(Channel channel);

  /**
   * Sets up a channel that is about to connect.
   *
   * @param host the Origin-Host that is meant, if it is known
   */
  default void dial(
      Channel channel, InetSocketAddress address, @Nullable HostName host, Duration timeout) {
    accept(channel);
  }
}
