package io.shardhss.diameter.peer;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.diameter.transport.RemoteEnd;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.transport.TlsFaults;
import io.shardhss.diameter.transport.TransportChannels;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens connections from this side, and exchanges capabilities (RFC 6733 §5.3). */
public record Dial(
    EventLoopGroup threads,
    Origin origin,
    List<Long> applications,
    Duration watchdog,
    Duration timeout) {
  /**
   * Whom to dial, and how.
   *
   * @param host the Origin-Host that must answer, unless any will do
   */
  public record Callee(
      InetSocketAddress address,
      TransportChannels carrier,
      @Nullable HostName host,
      ConnectionPolicy access) {
    private String name() {
      return address.getHostString() + ":" + address.getPort();
    }
  }

  /** An open connection, and who has answered on it. */
  public record Line(Connection connection, RemoteEnd remote, HostName host) {}

  /** The peer was reached, but the connection was closed before it was open. */
  public static final class NotOpenedException extends IOException {
    private static final long serialVersionUID = 1;

    private NotOpenedException(Callee callee, String why) {
      super("The peer at " + callee.name() + " " + why);
    }
  }

  /** Over plain TCP. */
  public CompletableFuture<Line> open(
      InetSocketAddress address,
      @Nullable HostName expected,
      Function<Channel, ConnectionHandler> service) {
    return open(new Callee(address, new Tcp(), expected, ConnectionPolicy.ANY), service);
  }

  /** Fails with an {@link IOException} whose message is a sentence. */
  public CompletableFuture<Line> open(Callee callee, Function<Channel, ConnectionHandler> service) {
    CompletableFuture<Line> line = new CompletableFuture<>();
    ChannelFuture dialled =
        new Bootstrap()
            .group(threads)
            .channel(callee.carrier().channel())
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeout.toMillis())
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel fresh) {
                    callee.carrier().dial(fresh, callee.address(), callee.host(), timeout);
                    Connection.prepare(fresh);
                    fresh.pipeline().addLast(new EarlyFaults(callee, line));
                  }
                })
            .connect(callee.address());
    dialled.addListener(
        done -> {
          if (done.isSuccess()) {
            secure(dialled.channel(), callee, service.apply(dialled.channel()), line);
          } else {
            line.completeExceptionally(
                new IOException("No peer can be reached at " + callee.name(), done.cause()));
          }
        });
    line.whenComplete(
        (open, failure) -> {
          if (failure instanceof NotOpenedException) {
            dialled.channel().close();
          }
        });
    return line;
  }

  /** Under TLS 1.3, a peer refuses our certificate only after our side of the handshake is done. */
  private static final class EarlyFaults extends ChannelInboundHandlerAdapter {
    private final Callee callee;
    private final CompletableFuture<Line> line;

    EarlyFaults(Callee callee, CompletableFuture<Line> line) {
      this.callee = callee;
      this.line = line;
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      line.completeExceptionally(failed(callee, cause));
      if (!line.isCompletedExceptionally()) {
        context.fireExceptionCaught(cause);
      }
    }
  }

  private static NotOpenedException failed(Callee callee, Throwable cause) {
    String silent =
        callee.carrier() instanceof Tls
            ? "does not answer in Diameter over TLS, or does not take this side's certificate"
            : "does not answer in Diameter";
    return new NotOpenedException(
        callee, TlsFaults.explain(cause).map(why -> "fails in TLS: " + why).orElse(silent));
  }

  /** No CER is sent before the peer has shown that it is the right one. */
  private void secure(
      Channel channel, Callee callee, ConnectionHandler service, CompletableFuture<Line> line) {
    Tls.handshake(channel)
        .addListener(
            shaken -> {
              if (!shaken.isSuccess()) {
                line.completeExceptionally(failed(callee, shaken.cause()));
                return;
              }
              RemoteEnd remote = RemoteEnd.of(channel);
              Optional.ofNullable(callee.host())
                  .flatMap(host -> remote.objection(host, callee.access()))
                  .ifPresentOrElse(
                      fault ->
                          line.completeExceptionally(
                              new NotOpenedException(callee, "is refused: " + fault.getMessage())),
                      () -> greet(channel, callee, remote, service, line));
            });
  }

  private void greet(
      Channel channel,
      Callee callee,
      RemoteEnd remote,
      ConnectionHandler service,
      CompletableFuture<Line> line) {
    Origin local =
        callee.host() == null ? origin : origin.in(origin.realms().around(callee.host()));
    Connection connection =
        Connection.on(
            channel,
            local,
            watchdog,
            new ConnectionHandler() {
              @Override
              public CompletableFuture<Packet> serve(Packet request) {
                if (!line.isDone() || line.isCompletedExceptionally()) {
                  throw new RejectedException(
                      Result.UNKNOWN_PEER, "the capabilities have not been exchanged");
                }
                return service.serve(request);
              }

              @Override
              public void authorize(HostName sender) {
                service.authorize(sender);
              }

              @Override
              public Packet finish(Packet request, Packet answer) {
                return service.finish(request, answer);
              }

              @Override
              public void answered(Packet request, Packet answer) {
                service.answered(request, answer);
              }

              @Override
              public int maxMessageSize(Packet request, Attribute naming, int usual) {
                return service.maxMessageSize(request, naming, usual);
              }
            });
    connection
        .ask(
            Origin.introduce(
                local.request(CommandCode.CAPABILITIES_EXCHANGE), channel, applications),
            timeout)
        .thenApply(connection::greetedBy)
        .thenAccept(
            answer ->
                objection(answer, callee.host())
                    .ifPresentOrElse(
                        why -> line.completeExceptionally(new NotOpenedException(callee, why)),
                        () ->
                            line.complete(
                                new Line(
                                    connection,
                                    remote,
                                    answer.avps().one(Attribute.ORIGIN_HOST).as(HostName::new)))))
        .whenComplete(
            (done, silentOrGarbled) -> {
              if (silentOrGarbled != null) {
                line.completeExceptionally(failed(callee, silentOrGarbled));
              }
            });
  }

  private static Optional<String> objection(Packet answer, @Nullable HostName expected) {
    Avps avps = answer.avps();
    if (!Result.in(avps).isSuccess()) {
      return Optional.of("answered " + Result.explain(avps));
    }
    HostName host = avps.one(Attribute.ORIGIN_HOST).as(HostName::new);
    return expected == null || expected.equals(host)
        ? Optional.empty()
        : Optional.of("is " + host + ", not " + expected);
  }
}
