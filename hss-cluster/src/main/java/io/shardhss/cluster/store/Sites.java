package io.shardhss.cluster.store;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.locating.port.CannotStartException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the nodes of all sites to quorums that overlap. Two local quorums in different data centres
 * do not, nor do a local and a global one. Each side could then take the same shard.
 *
 * <p>The store records whose quorum counts: that of all replicas, or that of one data centre.
 */
public final class Sites {
  private static final Logger LOG = LoggerFactory.getLogger(Sites.class);
  private static final String QUORUM = "quorum-of";
  private static final String ALL_SITES = "*";

  private final Store store;
  private final Facts facts;

  /** The quorum that this node uses. */
  private final String own;

  public Sites(Store store) {
    this.store = store;
    facts = new Facts(store);
    own =
        store.settings().consistency() == StoreSettings.Consistency.LOCAL_QUORUM
            ? store.datacenter()
            : ALL_SITES;
  }

  /** Fails unless this node's quorum overlaps with that of the other nodes. */
  public void check() {
    Map<String, Integer> replicas = replicas();
    if (replicas.size() == 1 || store.datacenters().size() == 1) {
      if (!isActive()) {
        activate();
      }
      return;
    }
    String active =
        facts.find(QUORUM).orElseGet(() -> Facts.acrossSites(store).establish(QUORUM, own));
    if (!active.equals(own)) {
      throw new CannotStartException(
          "Keyspace %s is in use with %s, and this node has %s. Together they could lose changes. Correct cassandra.consistency and cassandra.datacenter, or stop all nodes and run hss promote"
              .formatted(store.keyspace(), describe(active), describe(own)));
    }
    int all = replicas.values().stream().mapToInt(Integer::intValue).sum();
    replicas.forEach(
        (site, count) -> {
          if (own.equals(ALL_SITES) && 2 * count >= all) {
            LOG.warn(
                "Data centre {} has {} of the {} replicas, so there is no service without it.",
                site,
                count,
                all);
          }
        });
  }

  /** Whether this node's quorum is the one that counts. */
  public boolean isActive() {
    return facts.find(QUORUM).equals(Optional.of(own));
  }

  /** Makes this node's quorum the one that counts. */
  public void activate() {
    facts.set(QUORUM, own);
  }

  /** Says which quorum this node uses. */
  public String describe() {
    return describe(own);
  }

  private static String describe(String quorum) {
    return quorum.equals(ALL_SITES) ? "a quorum of all data centres" : "local-quorum in " + quorum;
  }

  /** By data centre. It is empty for a strategy that knows none. */
  private Map<String, Integer> replicas() {
    Query select =
        store.prepare("SELECT replication FROM system_schema.keyspaces WHERE keyspace_name = '$'");
    return requireNonNull(
            SetupRetry.of(() -> select.one().join())
                .orElseThrow()
                .getMap(0, String.class, String.class))
        .entrySet()
        .stream()
        .filter(
            entry ->
                store.datacenters().contains(entry.getKey())
                    && entry.getValue().matches("[1-9]\\d*"))
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> Integer.valueOf(entry.getValue())));
  }
}
