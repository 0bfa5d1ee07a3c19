package io.shardhss.diameter.server;

import static java.util.Objects.requireNonNullElseGet;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.transport.RemoteEnd;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.transport.TlsFaults;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits for the CER of a new connection, and closes it on anything else (RFC 6733 §5.6.1). */
final class CapabilitiesExchange extends SimpleChannelInboundHandler<Packet> {
  private static final Logger LOG = LoggerFactory.getLogger(CapabilitiesExchange.class);

  /** A TLS handshake comes out of the same time. */
  private static final Duration TIME_FOR_THE_CER = Duration.ofSeconds(10);

  private final Channel channel;
  private final SocketAddress from;
  private final Origin origin;
  private final PeerAuthorization authorization;
  private final TrafficListener trafficListener;
  private final Welcome welcome;
  private boolean decided;

  /** Takes over a connection that has been admitted. */
  interface Welcome {
    void accept(CapabilitiesExchange exchange, Packet cer, HostName host, RemoteEnd remote);
  }

  CapabilitiesExchange(
      Channel channel,
      Origin origin,
      PeerAuthorization authorization,
      TrafficListener trafficListener,
      Welcome welcome) {
    this.channel = channel;
    // An SCTP association that has ended has no address.
    this.from = requireNonNullElseGet(channel.remoteAddress(), () -> new InetSocketAddress(0));
    this.origin = origin;
    this.authorization = authorization;
    this.trafficListener = trafficListener;
    this.welcome = welcome;
  }

  Channel channel() {
    return channel;
  }

  /** Turns the connection away, unless its CER has come meanwhile. Any thread may call this. */
  void dismiss(String why) {
    channel.eventLoop().execute(() -> turnAway(why));
  }

  void report(@Nullable HostName host, String why) {
    trafficListener.turnedAway(from, host, why);
    LOG.warn("Turned away {}: {}.", from, why);
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    ScheduledFuture<?> timer =
        context
            .executor()
            .schedule(this::timeOut, TIME_FOR_THE_CER.toMillis(), TimeUnit.MILLISECONDS);
    channel.closeFuture().addListener(closed -> timer.cancel(false));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Packet first) {
    if (decided || !first.isRequest() || !first.is(CommandCode.CAPABILITIES_EXCHANGE)) {
      turnAway("its first message is no CER");
      return;
    }
    decided = true;
    try {
      RemoteEnd remote = RemoteEnd.of(channel);
      HostName host = authorization.admit(first, remote);
      send(origin.answer(first, Result.SUCCESS));
      context.pipeline().remove(this);
      welcome.accept(this, first, host, remote);
    } catch (RejectedException fault) {
      report(claimedHost(first), fault.getMessage());
      send(origin.refusal(first, fault)).addListener(ChannelFutureListener.CLOSE);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof SslHandshakeCompletionEvent handshake && !handshake.isSuccess()) {
      exceptionCaught(context, handshake.cause());
    }
  }

  /** One that leaves by itself, as a probe of the port does, is not turned away. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    TlsFaults.explain(cause).ifPresent(why -> turnAway("the TLS handshake failed: " + why));
    if (!(cause instanceof IOException)) {
      turnAway(String.valueOf(cause.getMessage()));
    }
    context.close();
  }

  private void timeOut() {
    turnAway(
        (Tls.handshake(channel).isDone()
                ? "it has sent no CER"
                : "it has not ended the TLS handshake")
            + " in "
            + TIME_FOR_THE_CER.toSeconds()
            + " s");
  }

  private void turnAway(String why) {
    if (!decided) {
      decided = true;
      report(null, why);
      channel.close();
    }
  }

  private static @Nullable HostName claimedHost(Packet cer) {
    try {
      return cer.avps().one(Attribute.ORIGIN_HOST).as(HostName::new);
    } catch (RejectedException none) {
      return null;
    }
  }

  private ChannelFuture send(Packet answer) {
    return channel.writeAndFlush(
        Unpooled.wrappedBuffer(Origin.introduce(answer, channel, CommandCode.SERVED).encode()));
  }
}
