package io.shardhss.server.store;

import io.shardhss.server.process.Ports;
import java.math.BigInteger;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One node of a local Cassandra. Node n of a ring listens on 127.0.0.n.
 *
 * @param site its data centre; absent for a ring that has only one
 * @param more further lines for cassandra.yaml
 */
public record StoreLayout(
    Path folder,
    int port,
    int gossipPort,
    int node,
    int nodes,
    @Nullable String site,
    long heap,
    List<String> more) {
  public static StoreLayout alone(Path folder, int port, long heap) {
    return new StoreLayout(folder, port, Ports.anyFree(), 1, 1, null, heap, List.of());
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(host(node), port);
  }

  /** With any other commitlog_sync, a crash loses writes that were acknowledged. */
  String yaml() {
    BigInteger token =
        BigInteger.ONE
            .shiftLeft(64)
            .multiply(BigInteger.valueOf(node - 1L))
            .divide(BigInteger.valueOf(nodes))
            .subtract(BigInteger.valueOf(Long.MAX_VALUE));
    String seeds =
        IntStream.rangeClosed(1, nodes)
            .mapToObj(seed -> host(seed) + ":" + gossipPort)
            .collect(Collectors.joining(","));
    return """
    cluster_name: ShardHSS
    commitlog_sync: batch
    partitioner: org.apache.cassandra.dht.Murmur3Partitioner
    endpoint_snitch: %s
    paxos_variant: v2
    num_tokens: 1
    initial_token: %s
    listen_address: %s
    rpc_address: %s
    storage_port: %d
    native_transport_port: %d
    auto_snapshot: false
    seed_provider:
      - class_name: org.apache.cassandra.locator.SimpleSeedProvider
        parameters: [{seeds: "%s"}]
    %s
    """
        .formatted(
            site == null ? "SimpleSnitch" : "GossipingPropertyFileSnitch",
            token,
            host(node),
            host(node),
            gossipPort,
            port,
            seeds,
            String.join("\n", more));
  }

  private static String host(int node) {
    return "127.0.0." + node;
  }
}
