package io.shardhss.diameter.server;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.wire.Packet;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The open connections, by the Origin-Host of their capabilities exchange. */
public final class Peers {
  private static final Logger LOG = LoggerFactory.getLogger(Peers.class);

  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private volatile Map<HostName, List<Connection>> open = Map.of();
  private volatile TrafficListener trafficListener = TrafficListener.NONE;

  /** Names who is shown the requests that are pushed. */
  public void showTo(TrafficListener newWitness) {
    trafficListener = newWitness;
  }

  /** Sends a request of the HSS's own. Fails when the connection closes or the time is up. */
  public CompletableFuture<Packet> push(
      HostName peer, Connection connection, Packet request, String subject, Duration timeout) {
    return connection
        .ask(request, timeout)
        .whenComplete((answer, silence) -> trafficListener.pushed(peer, request, subject, answer));
  }

  public Set<HostName> connected() {
    return open.keySet();
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** The newest one: where a peer has come back, an older one is likely to be dead. */
  public Optional<Connection> find(HostName host) {
    return open.getOrDefault(host, List.of()).stream()
        .filter(Connection::takesRequests)
        .reduce((older, newer) -> newer);
  }

  /** Makes a connection that has failed the last choice. */
  public void demote(HostName host, Connection failed) {
    change(
        host,
        known ->
            known.stream()
                .sorted(Comparator.comparing(connection -> connection != failed))
                .toList());
  }

  void add(HostName host, Connection connection) {
    LOG.info("{} has connected.", host);
    change(host, known -> Immutable.append(known, connection, Integer.MAX_VALUE));
    connection
        .closed()
        .thenRun(
            () -> {
              LOG.info("{} has disconnected.", host);
              change(host, known -> Immutable.minus(known, List.of(connection)));
            });
  }

  CompletableFuture<Void> disconnect(Predicate<HostName> which, Connection.Cause cause) {
    return CompletableFuture.allOf(
        open.entrySet().stream()
            .filter(peer -> which.test(peer.getKey()))
            .flatMap(peer -> peer.getValue().stream())
            .map(connection -> connection.disconnect(cause))
            .toArray(CompletableFuture<?>[]::new));
  }

  private void change(HostName host, UnaryOperator<List<Connection>> change) {
    boolean cameOrWent;
    synchronized (this) {
      List<Connection> before = open.getOrDefault(host, List.of());
      List<Connection> after = change.apply(before);
      open = after.isEmpty() ? Immutable.without(open, host) : Immutable.with(open, host, after);
      cameOrWent = before.size() != after.size();
    }
    if (cameOrWent) {
      listeners.forEach(Runnable::run);
    }
  }
}
