package io.shardhss.cluster.store;

import io.shardhss.core.model.value.Checks;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How to reach Cassandra.
 *
 * @param datacenter absent for that of the contact points
 * @param sites the data centres that get replicas, when the keyspace has to be created; none for
 *     this node's own
 * @param replication the number of replicas in each of those; 0 for up to three
 */
public record StoreSettings(
    List<InetSocketAddress> contactPoints,
    @Nullable String datacenter,
    String keyspace,
    List<String> sites,
    int replication,
    Consistency consistency,
    @Nullable Login login,
    @Nullable StoreTls tls) {
  private static final Pattern KEYSPACE = Pattern.compile("[a-z][a-z0-9_]{0,47}");

  /** Every read must see every acknowledged write, so there is no level below a quorum. */
  public enum Consistency {
    QUORUM,
    LOCAL_QUORUM,
    ALL
  }

  /** The credentials of a Cassandra role. */
  public record Login(String username, String password) {
    @Override
    public String toString() {
      return username;
    }
  }

  public StoreSettings {
    checkKeyspace(keyspace);
  }

  public static String checkKeyspace(String name) {
    Checks.matching(KEYSPACE, name, "a keyspace name of lower-case letters, digits and _");
    return name;
  }

  /** These settings for the embedded store, which takes no login and no TLS. */
  public StoreSettings at(InetSocketAddress embedded) {
    return new StoreSettings(
        List.of(embedded), null, keyspace, List.of(), 1, consistency, null, null);
  }

  /** These settings for another keyspace, which is replicated in this node's data centre alone. */
  public StoreSettings forLocalKeyspace(String name) {
    return new StoreSettings(
        contactPoints,
        datacenter,
        name,
        List.of(),
        replication,
        Consistency.LOCAL_QUORUM,
        login,
        tls);
  }

  String addresses() {
    return contactPoints.stream()
        .map(point -> point.getHostString() + ":" + point.getPort())
        .collect(Collectors.joining(", "));
  }
}
