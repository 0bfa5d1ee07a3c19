package io.shardhss.diameter.server;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.diameter.overload.OverloadControl;
import io.shardhss.diameter.overload.OverloadSettings;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.ConnectionHandler;
import io.shardhss.diameter.peer.Dial;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.transport.RemoteEnd;
import io.shardhss.diameter.transport.Transports;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Diameter on any number of ports. Whatever carries a connection, it is served alike. */
public final class DiameterServer implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 4096;

  /** Beyond this the oldest is closed, so that idle sockets cannot keep a peer out. */
  private static final int MAX_AWAITING_CER = 1024;

  private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(5);

  /** One for each core, because a read of a warm user runs wholly on its connection's thread. */
  private final EventLoopGroup threads =
      new NioEventLoopGroup(
          Runtime.getRuntime().availableProcessors(), new DefaultThreadFactory("diameter"));

  private final Origin origin;
  private final Duration watchdog;
  private final Supplier<Settings> settings;
  private final ConnectionRevalidation revalidation;
  private final PeerAuthorization authorization;
  private final TrafficListener trafficListener;
  private final OverloadControl overload;
  private final boolean agent;
  private final Set<CapabilitiesExchange> awaitingCer = new LinkedHashSet<>();
  private final Semaphore seats = new Semaphore(MAX_CONNECTIONS);
  private final List<Channel> listeners = new ArrayList<>();
  private final Dialler dialler;

  /** On one port of plain TCP. */
  public DiameterServer(
      InetSocketAddress address,
      Origin origin,
      Duration watchdog,
      Supplier<Settings> settings,
      Peers peers,
      Application application,
      OverloadSettings limits) {
    this(
        Transports.tcp(address),
        origin,
        watchdog,
        settings,
        peers,
        application,
        limits,
        TrafficListener.NONE);
  }

  /** On one port of plain TCP. */
  public DiameterServer(
      InetSocketAddress address,
      Origin origin,
      Duration watchdog,
      Supplier<Settings> settings,
      Peers peers,
      Application application,
      OverloadSettings limits,
      TrafficListener trafficListener) {
    this(
        Transports.tcp(address),
        origin,
        watchdog,
        settings,
        peers,
        application,
        limits,
        trafficListener);
  }

  public DiameterServer(
      Transports transports,
      Origin origin,
      Duration watchdog,
      Supplier<Settings> settings,
      Peers peers,
      Application application,
      OverloadSettings limits,
      TrafficListener trafficListener) {
    this.trafficListener = trafficListener;
    this.origin = origin;
    this.watchdog = watchdog;
    this.settings = settings;
    this.authorization = new PeerAuthorization(origin, settings, application);
    revalidation = new ConnectionRevalidation(peers, authorization);
    overload = new OverloadControl(origin, limits);
    agent = application.isAgent();
    transports.ports().forEach(port -> listeners.add(listen(port)));
    dialler =
        new Dialler(
            new Dial(threads, origin, CommandCode.SERVED, watchdog, TIME_TO_CONNECT),
            transports.tls(),
            revalidation,
            trafficListener,
            () -> toDial(settings.get(), application),
            this::service);
  }

  private Channel listen(Transports.Port port) {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(threads)
            .channel(port.carrier().listener())
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    port.carrier().accept(channel);
                    accept(channel);
                  }
                })
            .bind(port.address())
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      overload.close();
      threads.shutdownGracefully(0, 0, TimeUnit.SECONDS);
      throw new CannotStartException(
          "Diameter cannot listen on port " + port.address().getPort(), bound.cause());
    }
    return bound.channel();
  }

  private Map<HostName, Peer> toDial(Settings now, Application application) {
    Map<HostName, Peer> wanted = new HashMap<>(now.peers());
    wanted.values().removeIf(peer -> peer.address() == null || !application.dials(peer.role()));
    wanted.remove(origin.host());
    return wanted;
  }

  /** That of the first port. */
  public InetSocketAddress address() {
    return addresses().get(0);
  }

  /** Those of the ports, in their order. */
  public List<InetSocketAddress> addresses() {
    return listeners.stream().map(listener -> (InetSocketAddress) listener.localAddress()).toList();
  }

  /** Names how many requests only wait for a shard. They must not hold up the others. */
  public void discount(IntSupplier waitingForShards) {
    overload.discount(waitingForShards);
  }

  /** How many requests overload has cost. */
  public long refusals() {
    return overload.refusals();
  }

  /** Closes the connections that the settings no longer allow. */
  public void enforceSettings() {
    revalidation.review();
  }

  /** Answers what is in flight, and sends each peer a DPR. */
  @Override
  public void close() {
    dialler.close();
    listeners.forEach(listener -> listener.close().awaitUninterruptibly());
    revalidation.disconnectAll().join();
    overload.close();
    threads.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private synchronized void accept(Channel channel) {
    if (awaitingCer.size() >= MAX_AWAITING_CER) {
      CapabilitiesExchange oldest = awaitingCer.iterator().next();
      awaitingCer.remove(oldest);
      oldest.dismiss(
          "it is the oldest of " + MAX_AWAITING_CER + " connections that have sent no CER");
    }
    CapabilitiesExchange exchange =
        new CapabilitiesExchange(channel, origin, authorization, trafficListener, this::welcome);
    awaitingCer.add(exchange);
    channel.closeFuture().addListener(closed -> forget(exchange));
    Connection.prepare(channel);
    channel.pipeline().addLast(exchange);
  }

  private synchronized void forget(CapabilitiesExchange exchange) {
    awaitingCer.remove(exchange);
  }

  private void welcome(CapabilitiesExchange exchange, Packet cer, HostName host, RemoteEnd remote) {
    forget(exchange);
    Channel channel = exchange.channel();
    Connection connection =
        Connection.on(channel, origin.addressedBy(cer), watchdog, service(channel, host));
    connection.greetedBy(cer);
    if (!seats.tryAcquire()) {
      exchange.report(host, "this node has " + MAX_CONNECTIONS + " connections already");
      connection.disconnect(Connection.Cause.BUSY);
      return;
    }
    connection.closed().thenRun(seats::release);
    revalidation.add(host, remote, connection);
  }

  private ConnectionHandler service(Channel channel, HostName host) {
    return new PeerService(
        host, channel, origin, settings, authorization, overload, agent, trafficListener);
  }
}
