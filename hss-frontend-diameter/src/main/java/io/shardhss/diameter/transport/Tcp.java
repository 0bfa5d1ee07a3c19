package io.shardhss.diameter.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;

/** Plain TCP. */
public record Tcp() implements TransportChannels {
  @Override
  public String label() {
    return "TCP";
  }

  /** RFC 3539 §3.2. */
  @Override
  public void accept(Channel channel) {
    channel.config().setOption(ChannelOption.TCP_NODELAY, true);
  }
}
