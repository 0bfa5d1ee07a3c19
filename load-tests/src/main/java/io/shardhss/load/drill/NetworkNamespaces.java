package io.shardhss.load.drill;

import io.shardhss.load.rig.Program;
import java.util.List;
import java.util.stream.Stream;

/**
 * A network namespace for each node, on one bridge. The launcher has put this process into network
 * and mount namespaces of its own, so none of this touches the machine's network or outlasts the
 * run.
 */
final class NetworkNamespaces {
  static final String HUB = "10.77.0.1";

  private NetworkNamespaces() {}

  static boolean isAvailable() {
    return Boolean.getBoolean("drill.isolated");
  }

  /** The embedded store listens on loopback alone, so the hub forwards its port. */
  static void build(int nodes, int storePort) {
    shell(
        "ip link add hub type bridge && ip address add "
            + HUB
            + "/24 dev hub && ip link set hub up && echo 1"
            + " >/proc/sys/net/ipv4/conf/hub/route_localnet");
    Program.run(
        "nft",
        "table ip drill { chain store { type nat hook prerouting priority -100; tcp dport %d dnat to 127.0.0.1; }; }"
            .formatted(storePort));
    for (int node = 0; node < nodes; node++) {
      shell(
          """
          ip netns add node%1$d && ip link add port%1$d type veth peer name wire netns node%1$d && ip link set port%1$d master hub up &&
          ip -n node%1$d address add %2$s/24 dev wire && ip -n node%1$d link set wire up && ip -n node%1$d link set lo up
          """
              .formatted(node, address(node)));
    }
  }

  static String address(int node) {
    return "10.77.0." + (11 + node);
  }

  /** What must come before a command for it to run as this node. */
  static List<String> inside(int node) {
    return List.of("ip", "netns", "exec", "node" + node);
  }

  /**
   * Drops all that passes between the node and the other nodes. Clients and the store still reach
   * it.
   */
  static void cutOff(int node) {
    String others = "{ " + HUB + ", " + address(node) + " }";
    nft(
        node,
        "table ip cut { chain arriving { type filter hook input priority 0; ip saddr != %1$s drop; }; chain leaving { type filter hook output priority 0; ip daddr != %1$s drop; }; }"
            .formatted(others));
  }

  static void heal(int node) {
    nft(node, "delete table ip cut");
  }

  private static void nft(int node, String rules) {
    Program.run(
        Stream.concat(inside(node).stream(), Stream.of("nft", rules)).toArray(String[]::new));
  }

  private static void shell(String script) {
    Program.run("sh", "-c", script);
  }
}
