package io.shardhss.cluster.membership;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a node stands in its cluster.
 *
 * @param address where the other nodes reach it; port 0 is any free one
 * @param seeds none, for a cluster of one or with discovery
 * @param tls present when the nodes must prove themselves to each other
 * @param activeEntities how many entities stay in memory
 * @param entityMemory how many bytes of heap they may take
 * @param deadline how long a request may wait for its entity
 * @param pekko the operator's own settings for Pekko
 */
public record ClusterSettings(
    InetSocketAddress address,
    List<InetSocketAddress> seeds,
    @Nullable Discovery discovery,
    @Nullable SSLContext tls,
    boolean hostsEntities,
    int activeEntities,
    long entityMemory,
    Duration deadline,
    Config pekko) {
  /** The role of the nodes that note their changes for the feed. */
  public static final String CHANGES = "changes";

  /** The role of the nodes that host shards and projections. */
  public static final String ENTITIES = "entities";

  /**
   * These settings for a cluster of one on loopback, which a command runs for itself. No peer waits
   * for it, so its deadline is long.
   */
  public ClusterSettings alone() {
    return alone(activeEntities);
  }

  /** The same, with another number of entities in memory. */
  public ClusterSettings alone(int entities) {
    return new ClusterSettings(
        InetSocketAddress.createUnresolved("127.0.0.1", 0),
        List.of(),
        null,
        null,
        true,
        entities,
        entityMemory,
        Duration.ofSeconds(30),
        ConfigFactory.empty());
  }

  /** Whether the node is told of no others. */
  public boolean isAlone() {
    return seeds.isEmpty() && discovery == null;
  }

  /**
   * Cluster Bootstrap.
   *
   * @param service a DNS name, or the label {@code app} of the pods
   * @param port where each node answers the probes of the others
   * @param quorum how many nodes must be found before they form a new cluster
   */
  public record Discovery(Method method, String service, int port, int quorum) {}

  /** Who knows the nodes. */
  public enum Method {
    DNS,
    KUBERNETES
  }
}
