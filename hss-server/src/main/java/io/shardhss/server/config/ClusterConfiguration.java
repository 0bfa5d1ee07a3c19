package io.shardhss.server.config;

import io.shardhss.cluster.membership.ClusterSettings;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.diameter.peer.Addresses;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the settings under {@code cluster}. */
final class ClusterConfiguration {
  private enum Role {
    FULL,
    FRONT_END
  }

  private ClusterConfiguration() {}

  static ClusterSettings read(Values values) {
    int port = values.number("cluster.port", 0, 65535);
    InetSocketAddress address =
        values.text(
            "cluster.host",
            host -> {
              InetSocketAddress named = InetSocketAddress.createUnresolved(host, port);
              Checks.require(
                  !Addresses.resolve(named).getAddress().isAnyLocalAddress(),
                  "it must be the address at which the other nodes reach this one");
              return named;
            });
    List<InetSocketAddress> seeds = values.list("cluster.seeds", seed -> Addresses.parse(seed, 0));
    ClusterSettings.Discovery discovery = discovery(values);
    boolean hostsEntities = values.choice("cluster.role", Role.values()) == Role.FULL;
    Checks.require(
        seeds.isEmpty() || discovery == null, "Give either seeds or cluster.discovery, not both");
    Checks.require(
        hostsEntities || !seeds.isEmpty() || discovery != null,
        "A front end needs a cluster to join; give --seed");
    return new ClusterSettings(
        address,
        seeds,
        discovery,
        Pem.mutual(values, "cluster.tls").orElse(null),
        hostsEntities,
        values
            .optional("limits.active-entities")
            .map(given -> values.number("limits.active-entities", 1000, Integer.MAX_VALUE))
            .orElse(Integer.MAX_VALUE),
        Runtime.getRuntime().maxMemory() / 100 * values.number("limits.entity-heap-percent", 1, 80),
        values.duration("limits.deadline", Duration.ofSeconds(1), Duration.ofMinutes(1)),
        values.only("pekko"));
  }

  private static ClusterSettings.@Nullable Discovery discovery(Values values) {
    return values
        .optional("cluster.discovery.method")
        .map(
            given ->
                new ClusterSettings.Discovery(
                    values.choice("cluster.discovery.method", ClusterSettings.Method.values()),
                    values.text("cluster.discovery.service", HostName::new).name(),
                    values.number("cluster.discovery.port", 1, 65535),
                    values.number("cluster.discovery.quorum", 1, 1000)))
        .orElse(null);
  }
}
