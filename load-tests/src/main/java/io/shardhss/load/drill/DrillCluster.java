package io.shardhss.load.drill;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cassandra and the nodes of one drill. The first node is the oldest. */
final class DrillCluster implements AutoCloseable {
  static final int NODES = 3;
  static final String STORE_READY = "Cassandra is ready";

  /** Where the JVMs share a few cores, their optimising compilers would starve the cluster. */
  private static final Map<String, String> TUNING =
      Runtime.getRuntime().availableProcessors() < 8
              && !System.getenv().containsKey("JAVA_TOOL_OPTIONS")
          ? Map.of("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1")
          : Map.of();

  private final String hss;
  private final Path folder;
  private final Shape shape;
  private final int storePort = FreePorts.next();
  private final int gossipPort = FreePorts.next();
  private final List<Integer> seedPorts =
      IntStream.range(0, NODES).mapToObj(node -> FreePorts.next()).toList();
  private final List<Program> stores = new CopyOnWriteArrayList<>();
  private final List<LocalNode> nodes = new CopyOnWriteArrayList<>();

  private @Nullable NetworkNamespaces network;

  /** What a drill needs beside three nodes. */
  enum Shape {
    PLAIN,
    /** Each node has a network namespace. */
    NAMESPACES,
    THREE_STORES,
    /**
     * Each node has a network namespace, and in it a Cassandra that is a data centre of its own.
     */
    SITES,
    /** The change feed is on. */
    FEED,
    /** Each node has a clock of its own. */
    CLOCKS;

    /** What this machine lacks for it. */
    Optional<String> lack() {
      if (hasNamespaces() && !NetworkNamespaces.isAvailable()) {
        return Optional.of("root, unshare, iproute2 and nftables");
      }
      return this == CLOCKS && FakeClock.library().isEmpty()
          ? Optional.of("libfaketime")
          : Optional.empty();
    }

    private boolean hasNamespaces() {
      return this == NAMESPACES || this == SITES;
    }
  }

  DrillCluster(String hss, Path folder, Shape shape) {
    this.hss = hss;
    this.folder = folder;
    this.shape = shape;
  }

  void start() {
    if (shape.hasNamespaces()) {
      network = new NetworkNamespaces(NODES + 1);
      if (shape == Shape.SITES) {
        network.connectRing(storePort, gossipPort);
      } else {
        network.shareStoreOfHub(storePort);
      }
    }
    int replicas = shape == Shape.THREE_STORES || shape == Shape.SITES ? 3 : 1;
    for (int n = 1; n <= replicas; n++) {
      List<String> command =
          new ArrayList<>(shape == Shape.SITES ? NetworkNamespaces.inside(n - 1) : List.of());
      command.addAll(
          List.of(
              hss,
              "store",
              "--port",
              Integer.toString(storePort),
              "--ring",
              n + "/" + replicas,
              "--gossip-port",
              Integer.toString(gossipPort)));
      command.addAll(shape == Shape.SITES ? List.of("--site", "site" + n) : List.of());
      stores.add(new Program(folder.resolve("store" + n), command, TUNING).start());
    }
    stores.forEach(store -> store.awaitOutput(STORE_READY));
    IntStream.range(0, NODES).forEach(node -> addNode());
    nodes.forEach(LocalNode::awaitReady);
  }

  void startStore(int index) {
    stores.get(index).start().awaitOutput(STORE_READY);
  }

  LocalNode addNode() {
    int index = nodes.size();

    List<String> options =
        new ArrayList<>(
            List.of(
                "--origin-host",
                "hss" + (index + 1) + ".ims.test",
                "--cluster-host",
                host(index),
                "--cluster-port",
                Integer.toString(index < NODES ? seedPorts.get(index) : FreePorts.next())));
    IntStream.range(0, NODES)
        .forEach(seed -> options.addAll(List.of("--seed", host(seed) + ":" + seedPorts.get(seed))));
    List<String> command =
        Immutable.append(
            shape.hasNamespaces() ? NetworkNamespaces.inside(index) : List.of(),
            hss,
            Integer.MAX_VALUE);
    Map<String, String> environment = new HashMap<>(TUNING);
    environment.put(
        "HSS_CASSANDRA",
        storeHosts(index).map(host -> host + ":" + storePort).collect(Collectors.joining(",")));
    environment.put("HSS_CASSANDRA_REPLICATION", shape == Shape.THREE_STORES ? "3" : "1");
    if (shape == Shape.SITES) {
      environment.put("HSS_CASSANDRA_SITES", "site1,site2,site3");
    }
    if (shape == Shape.FEED) {
      environment.put("HSS_CHANGES_RETENTION", "1d");
    }
    if (shape == Shape.CLOCKS) {
      clock(index).set(Duration.ZERO);
      environment.putAll(clock(index).environment());
    }
    nodes.add(
        LocalNode.of(
            command, folder.resolve("node" + (index + 1)), host(index), options, environment));
    return nodes.get(index).launch();
  }

  List<LocalNode> nodes() {
    return nodes;
  }

  Program store(int index) {
    return stores.get(index);
  }

  NetworkNamespaces network() {
    return requireNonNull(network);
  }

  int storePort() {
    return storePort;
  }

  FakeClock clock(int node) {
    return new FakeClock(folder.resolve("node" + (node + 1)).resolve("clock"));
  }

  /** The index of the member that hosts the shard coordinator. */
  int oldest() {
    String name = nodes.get(0).api().get("/v1/cluster").json().at("/members/0/originHost").asText();
    return Integer.parseInt(name.replaceAll("\\D", "")) - 1;
  }

  /** Whether every node sees every other as up, and each has shards. */
  boolean isWhole() {
    return nodes.stream()
        .map(node -> node.api().get("/v1/cluster"))
        .allMatch(
            answer ->
                answer.status() == 200
                    && answer
                            .json()
                            .get("members")
                            .valueStream()
                            .filter(
                                member ->
                                    member.get("state").asText().equals("up")
                                        && member.path("shards").asInt() > 0)
                            .count()
                        == nodes.size());
  }

  /** Gives each node's view of the cluster, and has each write its threads' stacks to its log. */
  String diagnose() {
    StringBuilder views = new StringBuilder();
    for (int index = 0; index < nodes.size(); index++) {
      LocalNode node = nodes.get(index);
      node.program().signalAll("QUIT");
      views.append(
          "%n  Node %d (%s) sees: %s"
              .formatted(
                  index + 1,
                  node.program().output().contains(LocalNode.READY) ? "ready" : "not ready",
                  node.api().get("/v1/cluster").body()));
    }
    return views.toString();
  }

  /** Kills all that it has started. The logs stay, and the stores' data goes. */
  @Override
  public void close() {
    nodes.forEach(LocalNode::close);
    stores.forEach(Program::close);
    Optional.ofNullable(network).ifPresent(NetworkNamespaces::close);
    IntStream.rangeClosed(1, stores.size())
        .mapToObj(n -> folder.resolve("store" + n + "/data/store"))
        .forEach(store -> Program.run("rm", "-rf", store + "/data", store + "/commitlog"));
  }

  private Stream<String> storeHosts(int node) {
    return switch (shape) {
      case NAMESPACES -> Stream.of(NetworkNamespaces.HUB);
      case SITES -> Stream.of("127.0.0." + (node + 1));
      case THREE_STORES -> Stream.of("127.0.0.1", "127.0.0.2", "127.0.0.3");
      case PLAIN, FEED, CLOCKS -> Stream.of("127.0.0.1");
    };
  }

  private String host(int node) {
    return shape.hasNamespaces() ? NetworkNamespaces.address(node) : "127.0.0.1";
  }
}
