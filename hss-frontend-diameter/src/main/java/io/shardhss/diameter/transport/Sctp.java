package io.shardhss.diameter.transport;

import io.netty.channel.Channel;
import io.netty.channel.ServerChannel;
import io.netty.channel.sctp.SctpChannel;
import io.netty.channel.sctp.nio.NioSctpChannel;
import io.netty.channel.sctp.nio.NioSctpServerChannel;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.diameter.wire.Framer;
import java.io.IOException;
import java.util.OptionalInt;

/**
 * Plain SCTP (RFC 6733 §2.1.1). It has no half-closure: Netty closes the channel at the peer's
 * SHUTDOWN.
 */
public record Sctp() implements TransportChannels {
  /** Throws {@link CannotStartException} where the system lacks it. */
  public Sctp {
    try {
      com.sun.nio.sctp.SctpChannel.open().close();
    } catch (IOException | UnsupportedOperationException | LinkageError missing) {
      throw new CannotStartException(
          "SCTP needs the kernel's sctp module and the library libsctp, and is not available here",
          missing);
    }
  }

  /** A message must fit into the send buffer whole. A stream has no such bound. */
  public static OptionalInt largestMessage(Channel channel) {
    SctpCodec codec = channel.pipeline().get(SctpCodec.class);
    return codec == null ? OptionalInt.empty() : OptionalInt.of(codec.largestMessage());
  }

  @Override
  public String label() {
    return "SCTP";
  }

  @Override
  public Class<? extends ServerChannel> listener() {
    return NioSctpServerChannel.class;
  }

  @Override
  public Class<? extends Channel> channel() {
    return NioSctpChannel.class;
  }

  /** The system may grant a smaller buffer than is asked for. */
  @Override
  public void accept(Channel channel) {
    int granted =
        ((SctpChannel) channel)
            .config()
            .setSctpNoDelay(true)
            .setSendBufferSize(2 * Framer.MAX_MESSAGE)
            .getSendBufferSize();
    channel.pipeline().addLast(new SctpCodec(granted));
  }
}
