package io.shardhss.server.node;

import io.shardhss.cluster.membership.ClusterSettings;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.procedure.cx.PasswordPushes;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.push.Sender;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.http.server.HttpServer;
import io.shardhss.http.server.Routes;
import io.shardhss.http.server.Tokens;
import io.shardhss.http.xcap.XcapServer;
import io.shardhss.projections.notification.Parking;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.process.DataFolder;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.process.Ports;
import io.shardhss.server.store.Stores;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running node. It stops in the reverse order of its start: readiness falls, the front ends
 * answer what is in flight and say goodbye, the shards are handed over, and the store is closed.
 */
public final class HssNode {
  private static final Logger LOG = LoggerFactory.getLogger(HssNode.class);

  private final Configuration config;
  private final Lifetime life;
  private final Clock clock = Clock.systemUTC();

  private final Peers peers = new Peers();
  private volatile boolean started;

  /** Where a node listens. */
  public record Listening(
      InetSocketAddress diameter, InetSocketAddress http, Optional<InetSocketAddress> xcap) {}

  public HssNode(Configuration config, Lifetime life) {
    this.config = config;
    this.life = life;
  }

  public Listening start() {
    DataFolder folder = life.own(new DataFolder(config.dataDir()));
    Tokens tokens =
        new Tokens(config.api().token().orElseGet(folder::token), config.api().readOnlyToken());
    checkPorts();
    life.own(config.tlsReload().start());
    Store store = Stores.open(config, folder, life);
    Upkeep.requireWhole(store);
    Upkeep upkeep = new Upkeep(config, store, folder, clock);
    if (!config.cluster().isAlone()) {
      WarmUp.run(config, store, life);
    }
    FeedWiring feed = new FeedWiring(config, store, clock);
    Member member = member(store, feed);
    Parking parking = new Parking(store);
    Services services = Services.on(store, member, upkeep.vault(), parking, clock);
    Monitoring monitoring = new Monitoring(config, member, services, peers, life::own, clock);
    NotificationWiring delivery =
        new NotificationWiring(
            member,
            services,
            parking,
            new Sender(config.origin(), peers, services.settings(), config.cx(), clock),
            new PasswordPushes(upkeep.vault(), config.origin().realm()),
            monitoring,
            clock);
    ApiRoutes api = new ApiRoutes(config, services, clock);
    Routes routes = api.table();
    SelfCheck check = new SelfCheck(member, life, clock);
    monitoring.addTo(
        routes, delivery, check, () -> started && !life.isEnding() && member.isServing());
    api.addTo(routes, monitoring.tracing());
    feed.addTo(routes, services, upkeep.vault());
    upkeep.start(member, services, routes, life::own);
    monitoring.follow(upkeep.latestBackup());
    life.waitUntil(member.lease()::reachesStore);
    Upkeep.requireWhole(store); // An import may have begun before this node had its lease.
    HttpServer http =
        life.own(
            new HttpServer(
                member.system(),
                config.http(),
                config.api().tls(),
                tokens,
                services.users(),
                routes));

    Joining joining = new Joining(member, services.settings(), config.cluster().isAlone(), clock);
    joining.awaitMembership(life);
    check.start();
    joining.complete(config.origin().host(), life);
    upkeep.resetAfterRestore(services.settings(), life);
    delivery.start(config, life::own);
    feed.start(member, services, upkeep.vault(), delivery.projections(), monitoring, life::own);
    if (config.demo()) {
      Demo.install(services, config.limits());
    }
    DiameterServer diameter =
        life.own(
            new DiameterFrontEnd(config, services, upkeep.authVectors(), delivery, peers, clock)
                .open(monitoring.trafficListener()));
    diameter.discount(member.router()::stalled);
    monitoring.follow(diameter);
    Optional<XcapServer> xcap =
        api.ut(upkeep.vault()).map(ut -> life.own(new XcapServer(ut, monitoring::countXcap)));
    life.own(() -> LockSupport.parkNanos(config.drainDelay().toNanos()));
    started = true;
    return new Listening(diameter.address(), http.address(), xcap.map(XcapServer::address));
  }

  private Member member(Store store, FeedWiring feed) {
    Member member = life.own(new Member(config.cluster(), store, feed.sink(), clock));
    member
        .gone()
        .thenRun(
            () -> life.fail("This node was put out of its cluster, and must be started again"));
    return member;
  }

  private void checkPorts() {
    ClusterSettings cluster = config.cluster();
    DiameterFrontEnd.checkPorts(config);
    Ports.requireFree("HTTP", config.http());
    config.xcap().ifPresent(xcap -> Ports.requireFree("Ut", xcap.address()));
    Ports.requireFree("The cluster", cluster.address());
    if (cluster.discovery() != null) {
      Ports.requireFree(
          "Discovery",
          new InetSocketAddress(cluster.address().getHostString(), cluster.discovery().port()));
    }
    if (config.api().tls().isEmpty() && !config.http().getAddress().isLoopbackAddress()) {
      LOG.warn(
          "HTTP listens beyond loopback without TLS, so tokens and keys can be overheard. Set"
              + " http.tls.");
    }
    if (cluster.tls() == null
        && !Addresses.resolve(cluster.address()).getAddress().isLoopbackAddress()) {
      LOG.warn("Whoever reaches the cluster port can read and change all data. Set cluster.tls.");
    }
  }
}
