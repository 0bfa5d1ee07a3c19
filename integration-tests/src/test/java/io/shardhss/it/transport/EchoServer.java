package io.shardhss.it.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.awaitility.Awaitility.await;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.diameter.overload.OverloadSettings;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.server.TrafficListener;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.transport.TransportChannels;
import io.shardhss.diameter.transport.Transports;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.http.json.HostJson;
import io.shardhss.http.json.Json;
import io.shardhss.it.fixture.ScriptedPeer;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** The product's front end on a port for each carrier, before an application that echoes data. */
final class EchoServer implements Application, TrafficListener, AutoCloseable {
  static final Duration TIMEOUT = Duration.ofMinutes(1);

  final Peers peers = new Peers();
  private final Origin origin;
  private final List<TransportChannels> carriers;
  private final DiameterServer server;
  private final Queue<String> turnedAway = new ConcurrentLinkedQueue<>();
  private volatile String redirect;
  private volatile Settings settings = Settings.EMPTY;

  EchoServer(String host, TransportChannels... carriers) {
    this.carriers = List.of(carriers);
    origin = new Origin(new HostName(host), ScriptedPeer.REALM);
    Transports transports =
        new Transports(
            Stream.of(carriers)
                .map(carrier -> new Transports.Port(carrier, new InetSocketAddress("127.0.0.1", 0)))
                .toList(),
            Stream.of(carriers).filter(Tls.class::isInstance).map(Tls.class::cast).findFirst());
    server =
        new DiameterServer(
            transports, origin, TIMEOUT, () -> settings, peers, this, OverloadSettings.USUAL, this);
  }

  InetSocketAddress address(Class<? extends TransportChannels> kind) {
    return server.addresses().get(carriers.stream().map(Object::getClass).toList().indexOf(kind));
  }

  /** As the HTTP API takes it, but with single quotes. */
  EchoServer server(String host, String body) {
    return apply(new SettingsEvent.ServerStored(new HostName(host), HostJson.server(json(body))));
  }

  EchoServer peer(String host, String body) {
    return apply(new SettingsEvent.PeerStored(new HostName(host), HostJson.peer(json(body))));
  }

  /** From now on it is an SLF. */
  void redirectTo(String uri) {
    redirect = uri;
  }

  void awaitConnected(String host, boolean connected) {
    await()
        .atMost(TIMEOUT)
        .until(() -> peers.connected().contains(new HostName(host)) == connected);
  }

  /** The host, or a dash, and the cause. */
  String nextTurnedAway() {
    return await().atMost(TIMEOUT).until(turnedAway::poll, Objects::nonNull);
  }

  @Override
  public void turnedAway(SocketAddress from, HostName host, String why) {
    turnedAway.add(Optional.ofNullable(host).map(HostName::name).orElse("-") + " " + why);
  }

  @Override
  public void dialFailed(HostName host, Peer.Endpoint address, boolean reached, String why) {
    if (reached) {
      turnedAway.add(host + " " + why);
    }
  }

  @Override
  public boolean serves(Packet request) {
    return true;
  }

  @Override
  public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
    if (redirect != null) {
      return completedFuture(
          origin.answer(
              request,
              Result.REDIRECT_INDICATION,
              avps -> avps.add(Attribute.REDIRECT_HOST, redirect)));
    }
    return completedFuture(
        origin.answer(
            request, Result.SUCCESS, avps -> avps.addAll(request.avps().all(Attribute.USER_DATA))));
  }

  @Override
  public void close() {
    server.close();
  }

  private EchoServer apply(SettingsEvent event) {
    settings = settings.apply(new Stamped(Instant.EPOCH, Author.API, event));
    server.enforceSettings();
    return this;
  }

  static Json json(String body) {
    return Json.parse(body.replace('\'', '"').getBytes(UTF_8));
  }
}
