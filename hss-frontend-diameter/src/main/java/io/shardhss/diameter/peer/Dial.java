package io.shardhss.diameter.peer;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.shardhss.core.identity.HostName;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens connections from this side, and exchanges capabilities (RFC 6733 §5.3). */
public record Dial(EventLoopGroup threads, Origin origin, Duration watchdog, Duration patience) {
  /** An open connection, and who has answered on it. */
  public record Line(Connection connection, HostName host, HostName realm) {}

  /**
   * Fails with an {@link IOException} whose message is a sentence.
   *
   * @param expected the Origin-Host that must answer, unless any will do
   */
  public CompletableFuture<Line> open(
      InetSocketAddress address, @Nullable HostName expected, Function<Channel, Service> service) {
    String name = address.getHostString() + ":" + address.getPort();
    CompletableFuture<Line> line = new CompletableFuture<>();
    ChannelFuture dialled =
        new Bootstrap()
            .group(threads)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) patience.toMillis())
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel fresh) {
                    Connection.prepare(fresh);
                  }
                })
            .connect(address);
    dialled.addListener(
        done -> {
          if (done.isSuccess()) {
            greet(dialled.channel(), name, expected, service.apply(dialled.channel()), line);
          } else {
            line.completeExceptionally(
                new IOException("No peer can be reached at " + name, done.cause()));
          }
        });
    return line;
  }

  private void greet(
      Channel channel,
      String name,
      @Nullable HostName expected,
      Service service,
      CompletableFuture<Line> line) {
    Connection connection =
        Connection.on(
            channel,
            origin,
            watchdog,
            new Service() {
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
              public void annotate(Packet request, Packet answer) {
                service.annotate(request, answer);
              }
            });
    connection
        .ask(Origin.introduce(origin.request(CommandCode.CAPABILITIES_EXCHANGE), channel), patience)
        .thenApply(
            answer ->
                objection(answer, expected)
                    .orElseGet(
                        () -> {
                          Avps avps = answer.avps();
                          line.complete(
                              new Line(
                                  connection,
                                  avps.one(Attribute.ORIGIN_HOST).as(HostName::new),
                                  avps.one(Attribute.ORIGIN_REALM).as(HostName::new)));
                          return "";
                        }))
        .exceptionally(silentOrGarbled -> "does not answer in Diameter")
        .thenAccept(
            objection -> {
              if (line.completeExceptionally(
                  new IOException("The peer at " + name + " " + objection))) {
                channel.close();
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
