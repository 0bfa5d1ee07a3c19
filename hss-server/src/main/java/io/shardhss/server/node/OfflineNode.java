package io.shardhss.server.node;

import io.shardhss.cluster.backup.RestoreTarget;
import io.shardhss.cluster.entity.ChangeSink;
import io.shardhss.cluster.feed.CassandraFeedStore;
import io.shardhss.cluster.feed.ChangeOutbox;
import io.shardhss.cluster.journal.Serialized;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.offline.OfflineLoad;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.Keyring;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.http.server.HttpServer;
import io.shardhss.http.server.Routes;
import io.shardhss.http.server.Tokens;
import io.shardhss.projections.notification.Parking;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.process.DataFolder;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.store.Stores;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;

/**
 * What {@code hss import --offline} runs for itself: a cluster of one that offers only the bulk
 * routes, on loopback and under a token that nobody else is told.
 */
public record OfflineNode(InetSocketAddress http, String token) {
  /** A dry run decides no master key, and does not count as the rerun of an unfinished import. */
  public static OfflineNode start(Configuration config, boolean dryRun, Lifetime life) {
    Clock clock = Clock.systemUTC();
    DataFolder folder = life.own(new DataFolder(config.dataDir()));
    Store store = Stores.openMigrated(config, folder, life);
    RestoreTarget.requireWhole(store);
    if (dryRun) {
      OfflineLoad.requireFinished(store);
      if (!Keyring.isDecided(store)) {
        throw new CannotStartException(
            "Keyspace "
                + store.keyspace()
                + " is new, and a dry run would decide its master key; start a node on it once");
      }
    }
    CassandraVault vault = new Upkeep(config, store, folder, clock).vault();
    // It goes by the store, so that an import without the nodes' settings leaves no gap in their
    // feed.
    Optional<ChangeSink> feed =
        new CassandraFeedStore(store).end().map(end -> ChangeOutbox.offline(store, clock));
    Member member = life.own(new Member(config.cluster().alone(), store, feed, clock));
    life.waitUntil(member.lease()::reachesStore);
    OfflineLoad load = life.own(new OfflineLoad(store, member.lease(), vault, feed, clock));
    life.waitUntil(member::isServing);
    Services services = Services.on(store, member, vault, new Parking(store), clock);
    services.settings().refresh().join();

    ApiRoutes api = new ApiRoutes(config, services, clock);
    Routes routes = api.table();
    api.bulk(
            ordinary ->
                load.before(
                    ordinary,
                    services.settings(),
                    Serialized.serializerOf(member.system().classicSystem())))
        .addTo(routes);
    String token = UUID.randomUUID().toString();
    HttpServer http =
        life.own(
            new HttpServer(
                member.system(),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                Optional.empty(),
                new Tokens(token, Optional.empty()),
                services.users(),
                routes));
    return new OfflineNode(http.address(), token);
  }

  @Override
  public String toString() {
    return "OfflineNode[" + http + "]";
  }
}
