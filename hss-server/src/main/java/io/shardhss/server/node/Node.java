package io.shardhss.server.node;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.shardhss.cluster.entity.Residents;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.membership.Census;
import io.shardhss.cluster.membership.ClusterSettings;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.store.StoreSettings;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.MasterKey;
import io.shardhss.core.network.Whereabouts;
import io.shardhss.core.port.ClusterStatus;
import io.shardhss.core.port.Gateway;
import io.shardhss.core.port.Vault;
import io.shardhss.core.provisioning.Reports;
import io.shardhss.core.sh.EffectiveData;
import io.shardhss.core.sh.Expiries;
import io.shardhss.diameter.dh.ProxyAgent;
import io.shardhss.diameter.dh.Slf;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.sh.ShApplication;
import io.shardhss.diameter.sh.ShNotifications;
import io.shardhss.diameter.xml.ShDataReader;
import io.shardhss.http.api.ClusterRoutes;
import io.shardhss.http.api.DhRoutes;
import io.shardhss.http.api.Editor;
import io.shardhss.http.api.HealthRoutes;
import io.shardhss.http.api.IdentityRoutes;
import io.shardhss.http.api.Items;
import io.shardhss.http.api.NetworkRoutes;
import io.shardhss.http.api.ServiceDataRoutes;
import io.shardhss.http.api.SettingsRoutes;
import io.shardhss.http.api.SubscriberRoutes;
import io.shardhss.http.gateway.HttpGateway;
import io.shardhss.http.json.StandardData;
import io.shardhss.http.server.HttpServer;
import io.shardhss.http.server.Routes;
import io.shardhss.projections.notification.Parking;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.process.DataFolder;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.process.Ports;
import io.shardhss.server.store.EmbeddedStore;
import io.shardhss.server.store.StoreLayout;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running node. It stops in the reverse order of its start: readiness falls, the front ends
 * answer what is in flight and say goodbye, the shards are handed over, and the store is closed.
 */
public final class Node {
  private static final Logger LOG = LoggerFactory.getLogger(Node.class);

  private final Configuration config;
  private final Lifetime life;
  private final Clock clock = Clock.systemUTC();
  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Peers peers = new Peers();
  private volatile boolean started;

  /** Where a node listens. */
  public record Listening(InetSocketAddress diameter, InetSocketAddress http) {}

  public Node(Configuration config, Lifetime life) {
    this.config = config;
    this.life = life;
  }

  public Listening start() {
    DataFolder folder = life.own(new DataFolder(config.dataDir()));
    String token = config.apiToken().orElseGet(folder::token);
    checkPorts();
    Store store = life.own(Store.open(storeSettings(folder)));
    Vault vault = new CassandraVault(store, MasterKey.of(store, config.masterKey()));
    Member member = life.own(new Member(config.cluster(), store, clock));
    member
        .gone()
        .thenRun(
            () -> life.fail("This node was put out of its cluster, and must be started again"));
    Services services = Services.on(store, member, vault, clock);
    Delivery delivery =
        new Delivery(
            member,
            services,
            new Parking(store, config.parking()),
            new ShNotifications(config.origin(), peers, services.settings()),
            meters,
            clock);
    HttpServer http =
        life.own(
            new HttpServer(
                member.system(), config.http(), token, routes(member, services, delivery)));

    new Joining(member, services.settings(), clock)
        .complete(config.origin().host(), config.cluster().isAlone(), life);
    delivery.start(config.cluster().hostsEntities(), life::own);
    if (config.demo()) {
      Demo.install(services, config.limits());
    }
    DiameterServer diameter = life.own(diameter(services));
    life.own(() -> LockSupport.parkNanos(config.drainDelay().toNanos()));
    started = true;
    return new Listening(diameter.address(), http.address());
  }

  private void checkPorts() {
    ClusterSettings cluster = config.cluster();
    Ports.requireFree("Diameter", config.diameter());
    Ports.requireFree("HTTP", config.http());
    Ports.requireFree("The cluster", cluster.address());
    if (cluster.discovery() != null) {
      Ports.requireFree(
          "Discovery",
          new InetSocketAddress(cluster.address().getHostString(), cluster.discovery().port()));
    }
    if (cluster.tls() == null
        && !Addresses.resolve(cluster.address()).getAddress().isLoopbackAddress()) {
      LOG.warn("Whoever reaches the cluster port can read and change all data. Set cluster.tls.");
    }
  }

  private StoreSettings storeSettings(DataFolder folder) {
    if (!config.store().contactPoints().isEmpty()) {
      return config.store();
    }
    LOG.info("Starting the embedded Cassandra in {}.", folder.store());
    return config
        .store()
        .at(
            EmbeddedStore.run(
                StoreLayout.alone(folder.store(), Ports.anyFree(), config.storeHeap()), life));
  }

  private Routes routes(Member member, Services services, Delivery delivery) {
    Census census =
        new Census(
            member.system(),
            () ->
                new ClusterStatus.Vitals(
                    config.origin().host(),
                    member.shards().count(),
                    peers.connected(),
                    delivery.inFlight()));
    meters.gauge("hss.peers", peers, open -> open.connected().size());
    meters.gauge("hss.shards", member.shards(), Shards::count);
    meters.gauge("hss.entities", member.shards().residents(), Residents::count);
    meters
        .more()
        .counter("hss.entity.loads", List.of(), member.shards().residents(), Residents::loads);
    Routes routes = new Routes();
    new HealthRoutes(() -> started && !life.isEnding() && member.isServing(), meters::scrape)
        .addTo(routes);
    new ClusterRoutes(() -> new ClusterStatus(census.take(), delivery.parked().orElse(null)))
        .addTo(routes);
    new SettingsRoutes(services.settings(), services.profiles()).addTo(routes);
    new SubscriberRoutes(services.subscribers()).addTo(routes);
    Items items = new Items(services.locator(), config.limits(), ShDataReader::embeddable);
    new IdentityRoutes(items, config.validation()).addTo(routes);
    EffectiveData effective = new EffectiveData(services.locator(), StandardData::pointers);
    new ServiceDataRoutes(new Editor(items, effective)).addTo(routes);
    new NetworkRoutes(new Reports(services.locator(), services.intents()), clock).addTo(routes);
    new DhRoutes(services.dh()).addTo(routes);
    return routes;
  }

  private DiameterServer diameter(Services services) {
    DiameterServer server =
        new DiameterServer(
            config.diameter(),
            config.origin(),
            config.watchdog(),
            services.settings(),
            peers,
            application(services),
            config.overload());
    meters.more().counter("hss.overload.refusals", List.of(), server, DiameterServer::refusals);
    services.settings().onChange(server::dismissUnknown);
    return server;
  }

  private Application application(Services services) {
    Gateway gateway =
        config
            .gateway()
            .<Gateway>map(target -> new HttpGateway(target, clock))
            .orElse(Gateway.NONE);
    return switch (config.dh().mode()) {
      case OFF ->
          new ShApplication(
              config.origin(),
              services.sh(new Whereabouts(gateway, clock), config.limits(), config.validation()),
              new Expiries(config.longestSubscription(), clock));
      case REDIRECT -> new Slf(config.origin(), services.dh(), services.settings());
      case PROXY ->
          new ProxyAgent(
              config.origin(), services.dh(), services.settings(), peers, config.dh().deadline());
    };
  }
}
