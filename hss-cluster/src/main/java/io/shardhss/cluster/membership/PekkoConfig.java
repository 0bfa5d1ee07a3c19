package io.shardhss.cluster.membership;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.journal.MessageTable;
import io.shardhss.cluster.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Assembles Pekko's configuration. Each module has its part in a resource of the same name. */
final class PekkoConfig {

  private PekkoConfig() {}

  static Config of(ClusterSettings settings, boolean notesChanges, Store store) {
    Map<String, Object> given =
        Map.of(
            "shardhss.keyspace",
            store.keyspace(),
            "shardhss.host",
            settings.address().getHostString(),
            "shardhss.port",
            settings.address().getPort(),
            "shardhss.joins",
            !settings.isAlone(),
            "shardhss.shards",
            Shards.COUNT,
            "shardhss.partition-size",
            MessageTable.PARTITION_SIZE,
            "pekko.cluster.roles",
            roles(settings, notesChanges),
            "pekko.remote.artery.transport",
            settings.tls() == null ? "tcp" : "tls-tcp");
    return settings
        .pekko()
        .withFallback(ConfigFactory.parseMap(given))
        .withFallback(ConfigFactory.parseMap(bootstrap(settings)))
        .withFallback(ConfigFactory.parseResources("shardhss-pekko.conf"))
        .withFallback(ConfigFactory.defaultReferenceUnresolved())
        .resolve();
  }

  private static List<String> roles(ClusterSettings settings, boolean notesChanges) {
    List<String> roles = new ArrayList<>();
    if (settings.hostsEntities()) {
      roles.add(ClusterSettings.ENTITIES);
    }
    if (notesChanges) {
      roles.add(ClusterSettings.CHANGES);
    }
    return roles;
  }

  private static Map<String, Object> bootstrap(ClusterSettings settings) {
    ClusterSettings.Discovery discovery = settings.discovery();
    String search = "pekko.management.cluster.bootstrap.contact-point-discovery.";
    return discovery == null
        ? Map.of()
        : Map.of(
            "pekko.management.http.hostname",
            settings.address().getHostString(),
            "pekko.management.http.port",
            discovery.port(),
            search + "discovery-method",
            discovery.method() == ClusterSettings.Method.DNS ? "pekko-dns" : "kubernetes-api",
            search + "service-name",
            discovery.service(),
            search + "effective-name",
            discovery.service(),
            search + "required-contact-point-nr",
            discovery.quorum());
  }
}
