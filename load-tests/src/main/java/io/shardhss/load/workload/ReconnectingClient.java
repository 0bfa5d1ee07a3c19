package io.shardhss.load.workload;

import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShClient;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Result;
import io.shardhss.load.rig.Waiting;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps one connection open, to the first of its addresses that takes it. */
final class ReconnectingClient implements AutoCloseable {
  private final List<InetSocketAddress> addresses;
  private final Origin origin;
  private final Duration timeout;
  private final Function<ShMessage, Result> listener;
  private volatile @Nullable ShClient client;
  private volatile boolean suspended;
  private volatile boolean closed;

  private ReconnectingClient(
      List<InetSocketAddress> addresses,
      Origin origin,
      Duration timeout,
      Function<ShMessage, Result> listener) {
    this.addresses = addresses;
    this.origin = origin;
    this.timeout = timeout;
    this.listener = listener;
  }

  static ReconnectingClient open(
      List<InetSocketAddress> addresses,
      Origin origin,
      Duration timeout,
      Function<ShMessage, Result> listener) {
    ReconnectingClient link = new ReconnectingClient(addresses, origin, timeout, listener);
    Thread dialler = new Thread(link::dial, "link");
    dialler.setDaemon(true);
    dialler.start();
    return link;
  }

  Optional<ShClient> client() {
    return Optional.ofNullable(client);
  }

  /** Hangs up and stays away, or comes back. */
  void suspend(boolean away) {
    suspended = away;
    client().filter(open -> away).ifPresent(ShClient::abort);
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
    try {
      ShClient fresh = new ShClient(address, origin, timeout, listener);
      client = fresh;
      if (suspended) {
        fresh.abort();
      }
      fresh.closed().join();
      client = null;
    } catch (IOException away) {
      client = null;
    }
  }
}
