package io.shardhss.cluster.membership;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Store;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Assembles Pekko's configuration. Each module has its part in a resource of the same name. */
final class PekkoConfig {
  private static final DateTimeFormatter TIME_BUCKET =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HH':00'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private PekkoConfig() {}

  static Config of(ClusterSettings settings, Store store, Clock clock) {
    // Without it, a projection that has no offset yet would scan years of empty buckets.
    String firstBucket =
        new Facts(store)
            .establish(
                "first-time-bucket",
                TIME_BUCKET.format(clock.instant().minus(Duration.ofHours(1))));
    Map<String, Object> given =
        Map.of(
            "shardhss.keyspace",
            store.keyspace(),
            "shardhss.first-time-bucket",
            firstBucket,
            "shardhss.host",
            settings.address().getHostString(),
            "shardhss.port",
            settings.address().getPort(),
            "shardhss.shards",
            Shards.COUNT,
            "shardhss.active-entities",
            settings.activeEntities(),
            "pekko.cluster.roles",
            settings.hostsEntities() ? List.of(ClusterSettings.ENTITIES) : List.of(),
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
