package io.shardhss.diameter.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.value.Done;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.ConnectionHandler;
import io.shardhss.diameter.peer.Dial;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.transport.TransportChannels;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** An application server's connection to any HSS. */
public final class ShClient implements AutoCloseable {
  private static final Duration WATCHDOG = Duration.ofSeconds(30);
  private static final EventLoopGroup THREAD =
      new NioEventLoopGroup(1, new DefaultThreadFactory("sh-client", true));

  private final Dial.Line line;
  private final Duration timeout;

  /** Over plain TCP. */
  public ShClient(
      InetSocketAddress hss, Origin origin, Duration timeout, Function<ShMessage, Result> listener)
      throws IOException {
    this(hss, new Tcp(), origin, timeout, listener);
  }

  /**
   * Connects and exchanges capabilities.
   *
   * @param hss under TLS, its certificate must be for the name or address that this was made from
   * @param listener answers each notification. It must not block.
   */
  public ShClient(
      InetSocketAddress hss,
      TransportChannels carrier,
      Origin origin,
      Duration timeout,
      Function<ShMessage, Result> listener)
      throws IOException {
    this.timeout = timeout;
    ConnectionHandler notified =
        request -> {
          request.check();
          return completedFuture(
              origin.answer(
                  request,
                  request.is(CommandCode.PUSH_NOTIFICATION)
                      ? listener.apply(new ShMessage(request))
                      : Result.COMMAND_UNSUPPORTED));
        };
    try {
      line =
          new Dial(THREAD, origin, List.of(CommandCode.SH), WATCHDOG, timeout)
              .open(new Dial.Callee(hss, carrier, null, ConnectionPolicy.ANY), channel -> notified)
              .join();
    } catch (CompletionException failure) {
      throw new IOException(
          String.valueOf(failure.getCause() == null ? failure : failure.getCause().getMessage()),
          failure);
    }
  }

  /** The name that the HSS has given as its own. */
  public HostName host() {
    return line.host();
  }

  /** The realm that the HSS has named as its own. */
  public HostName realm() {
    return line.realm();
  }

  /** Fails when the connection closes or no answer comes in time. */
  public CompletableFuture<ShMessage> send(Packet request) {
    return line.connection().ask(request, timeout).thenApply(ShMessage::new);
  }

  public CompletableFuture<Done> closed() {
    return line.connection().closed();
  }

  /** Closes without a word, as a crash would. */
  public void abort() {
    line.connection().abort();
  }

  @Override
  public void close() {
    line.connection().disconnect(Connection.Cause.DO_NOT_WANT_TO_TALK_TO_YOU).join();
  }
}
