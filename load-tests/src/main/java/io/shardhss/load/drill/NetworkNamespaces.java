package io.shardhss.load.drill;

import io.shardhss.load.rig.Program;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network namespace for each node, on one bridge. The launcher has put this process into network
 * and mount namespaces of its own, so none of this touches the machine's network or outlasts the
 * run.
 */
final class NetworkNamespaces implements AutoCloseable {
  static final String HUB = "10.77.0.1";

  private final int nodes;

  NetworkNamespaces(int nodes) {
    this.nodes = nodes;
    shell(
        "ip link add hub type bridge && ip address add "
            + HUB
            + "/24 dev hub && ip link set hub up");
    for (int node = 0; node < nodes; node++) {
      shell(
          """
          ip netns add node%1$d && ip link add port%1$d type veth peer name wire netns node%1$d &&
          ip link set port%1$d master hub up && ip -n node%1$d address add %2$s/24 dev wire &&
          ip -n node%1$d link set wire up && ip -n node%1$d link set lo up
          """
              .formatted(node, address(node)));
    }
  }

  static boolean isAvailable() {
    return Boolean.getBoolean("drill.isolated");
  }

  static String address(int node) {
    return "10.77.0." + (11 + node);
  }

  /** What must come before a command for it to run as this node. */
  static List<String> inside(int node) {
    return List.of("ip", "netns", "exec", "node" + node);
  }

  /** The embedded store listens on loopback alone, so the hub forwards its port. */
  void shareStoreOfHub(int port) {
    shell("echo 1 >/proc/sys/net/ipv4/conf/hub/route_localnet");
    Program.run(
        "nft",
        "table ip drill { chain store { type nat hook prerouting priority -100; tcp dport %d dnat to 127.0.0.1; }; }"
            .formatted(port));
  }

  /** Node n of a ring listens on 127.0.0.n. This has those addresses lead to their namespaces. */
  void connectRing(int port, int gossipPort) {
    for (int node = 0; node < nodes; node++) {
      String ports = "tcp dport { %d, %d }".formatted(port, gossipPort);
      String toOthers =
          othersThan(node)
              .mapToObj(
                  other ->
                      "%s ip daddr 127.0.0.%d dnat to %s;"
                          .formatted(ports, other + 1, address(other)))
              .collect(Collectors.joining(" "));
      run(node, "sh", "-c", "echo 1 >/proc/sys/net/ipv4/conf/all/route_localnet");
      run(
          node,
          "nft",
          """
          table ip ring {
            chain leaving { type nat hook output priority -100; %s };
            chain source { type nat hook postrouting priority 100; oif wire snat to %s; };
            chain arriving { type nat hook prerouting priority -100; %s dnat to 127.0.0.%d; };
          }\
          """
              .formatted(toOthers, address(node), ports, node + 1));
    }
  }

  /** Drops all that passes between this namespace and the others. The hub still reaches it. */
  void cutOff(int node) {
    run(
        node,
        "nft",
        """
        table ip cut {
          chain arriving { type filter hook prerouting priority -300; ip saddr { %1$s } drop; };
          chain leaving { type filter hook output priority 0; ip daddr { %1$s } drop; };
        }\
        """
            .formatted(
                othersThan(node)
                    .mapToObj(NetworkNamespaces::address)
                    .collect(Collectors.joining(", "))));
  }

  void heal(int node) {
    run(node, "nft", "add table ip cut; delete table ip cut");
  }

  /** Resets the node's connections to a port as they are used, and refuses new ones. */
  void reject(int node, int port) {
    run(
        node,
        "nft",
        "table ip outage { chain leaving { type filter hook output priority 0; tcp dport %d reject with tcp reset; }; }"
            .formatted(port));
  }

  void accept(int node) {
    run(node, "nft", "add table ip outage; delete table ip outage");
  }

  @Override
  public void close() {
    IntStream.range(0, nodes)
        .forEach(
            node -> shell("ip link delete port%1$d && ip netns delete node%1$d".formatted(node)));
    shell("ip link delete hub && nft 'add table ip drill; delete table ip drill'");
  }

  private IntStream othersThan(int node) {
    return IntStream.range(0, nodes).filter(other -> other != node);
  }

  private static void run(int node, String... command) {
    Program.run(Stream.concat(inside(node).stream(), Stream.of(command)).toArray(String[]::new));
  }

  private static void shell(String script) {
    Program.run("sh", "-c", script);
  }
}
