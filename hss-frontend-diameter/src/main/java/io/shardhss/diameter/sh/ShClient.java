package io.shardhss.diameter.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.shardhss.core.entity.Done;
import io.shardhss.core.identity.HostName;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** An application server's connection to any HSS. */
public final class ShClient implements AutoCloseable {
  private static final Duration WATCHDOG = Duration.ofSeconds(30);
  private static final EventLoopGroup THREAD =
      new NioEventLoopGroup(1, new DefaultThreadFactory("sh-client", true));

  private final Channel channel;
  private final Connection connection;
  private final Duration patience;
  private final HostName realm;

  /**
   * Connects and exchanges capabilities.
   *
   * @param listener answers each notification. It must not block.
   */
  public ShClient(
      InetSocketAddress hss, Origin origin, Duration patience, Function<ShMessage, Result> listener)
      throws IOException {
    this.patience = patience;
    String name = hss.getHostString() + ":" + hss.getPort();
    ChannelFuture dialled =
        new Bootstrap()
            .group(THREAD)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) patience.toMillis())
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel fresh) {
                    Connection.prepare(fresh);
                  }
                })
            .connect(hss)
            .awaitUninterruptibly();
    if (!dialled.isSuccess()) {
      throw new IOException("No HSS can be reached at " + name, dialled.cause());
    }
    channel = dialled.channel();
    connection =
        Connection.on(
            channel,
            origin,
            WATCHDOG,
            request -> {
              request.check();
              return completedFuture(
                  origin.answer(
                      request,
                      request.is(CommandCode.PUSH_NOTIFICATION)
                          ? listener.apply(new ShMessage(request))
                          : Result.COMMAND_UNSUPPORTED));
            });
    try {
      ShMessage greeting =
          send(Origin.introduce(origin.request(CommandCode.CAPABILITIES_EXCHANGE), channel)).join();
      if (!greeting.result().isSuccess()) {
        channel.close();
        throw new IOException("The HSS at " + name + " answered " + greeting.explanation());
      }
      realm = greeting.packet().avps().one(Attribute.ORIGIN_REALM).as(HostName::new);
    } catch (CompletionException | RejectedException failure) {
      channel.close();
      throw new IOException(
          "Whatever listens at " + name + " does not answer in Diameter", failure);
    }
  }

  /** The realm that the HSS has named as its own. */
  public HostName realm() {
    return realm;
  }

  /** Fails when the connection closes or no answer comes in time. */
  public CompletableFuture<ShMessage> send(Packet request) {
    return connection.ask(request, patience).thenApply(ShMessage::new);
  }

  public CompletableFuture<Done> closed() {
    return connection.closed();
  }

  /** Closes without a word, as a crash would. */
  public void abort() {
    channel.close();
  }

  @Override
  public void close() {
    connection.disconnect(Connection.Cause.DO_NOT_WANT_TO_TALK_TO_YOU).join();
  }
}
