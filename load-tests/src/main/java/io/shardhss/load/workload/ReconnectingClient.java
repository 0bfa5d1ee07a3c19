package io.shardhss.load.workload;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.shardhss.core.model.value.Done;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.ConnectionHandler;
import io.shardhss.diameter.peer.Dial;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.load.rig.Waiting;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one connection open, to the first of its addresses that takes it. */
final class ReconnectingClient implements AutoCloseable {
  private static final Duration WATCHDOG = Duration.ofSeconds(30);
  private static final EventLoopGroup THREAD =
      new NioEventLoopGroup(1, new DefaultThreadFactory("workload-io", true));

  private final List<InetSocketAddress> addresses;
  private final Dial dial;
  private final Consumer<Packet> listener;
  private volatile @Nullable Connection connection;
  private volatile boolean suspended;
  private volatile boolean closed;

  private ReconnectingClient(
      List<InetSocketAddress> addresses, Dial dial, Consumer<Packet> listener) {
    this.addresses = addresses;
    this.dial = dial;
    this.listener = listener;
  }

  /** The listener is shown each request of the HSS, which is then answered with success. */
  static ReconnectingClient open(
      List<InetSocketAddress> addresses,
      Origin origin,
      long application,
      Duration timeout,
      Consumer<Packet> listener) {
    ReconnectingClient link =
        new ReconnectingClient(
            addresses, new Dial(THREAD, origin, List.of(application), WATCHDOG, timeout), listener);
    Thread dialler = new Thread(link::dial, "link");
    dialler.setDaemon(true);
    dialler.start();
    return link;
  }

  Optional<Connection> connection() {
    return Optional.ofNullable(connection);
  }

  /** Hangs up and stays away, or comes back. */
  void suspend(boolean away) {
    suspended = away;
    connection().filter(open -> away).ifPresent(Connection::abort);
  }

  @Override
  public void close() {
    closed = true;
    suspend(true);
  }

  private void dial() {
    for (int attempt = 0; !closed; attempt++) {
      if (!suspended) {
        hold(addresses.get(attempt % addresses.size()));
      }
      Waiting.pause(Duration.ofMillis(250));
    }
  }

  private void hold(InetSocketAddress address) {
    ConnectionHandler handler =
        request -> {
          listener.accept(request);
          return completedFuture(dial.origin().answer(request, Result.SUCCESS));
        };
    dial.open(address, null, channel -> handler)
        .thenCompose(
            line -> {
              connection = line.connection();
              if (suspended) {
                line.connection().abort();
              }
              return line.connection().closed();
            })
        .exceptionally(away -> Done.DONE)
        .join();
    connection = null;
  }
}
