package io.shardhss.load.drill;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** Cassandra and the nodes of one drill. The first node is the oldest. */
final class DrillCluster implements AutoCloseable {
  private static final int NODES = 3;

  /** Where the JVMs share a few cores, their optimising compilers would starve the cluster. */
  private static final Map<String, String> TUNING =
      Runtime.getRuntime().availableProcessors() < 8
          ? Map.of("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1")
          : Map.of();

  private final String hss;
  private final Path folder;
  private final Shape shape;
  private final int storePort = FreePorts.next();
  private final List<Integer> seedPorts =
      IntStream.range(0, NODES).mapToObj(node -> FreePorts.next()).toList();
  private final List<Program> stores = new CopyOnWriteArrayList<>();
  private final List<LocalNode> nodes = new CopyOnWriteArrayList<>();

  /** What a drill needs beside three nodes. */
  enum Shape {
    PLAIN,
    NAMESPACES,
    THREE_STORES
  }

  DrillCluster(String hss, Path folder, Shape shape) {
    this.hss = hss;
    this.folder = folder;
    this.shape = shape;
  }

  void start() {
    if (shape == Shape.NAMESPACES) {
      NetworkNamespaces.build(NODES, storePort);
    }
    int replicas = shape == Shape.THREE_STORES ? 3 : 1;
    String gossipPort = Integer.toString(FreePorts.next());
    for (int n = 1; n <= replicas; n++) {
      List<String> command =
          List.of(
              hss,
              "store",
              "--port",
              Integer.toString(storePort),
              "--ring",
              n + "/" + replicas,
              "--gossip-port",
              gossipPort);
      stores.add(new Program(folder.resolve("store" + n), command, TUNING));
      startStore(n - 1);
    }
    IntStream.range(0, NODES).forEach(node -> addNode());
    nodes.forEach(LocalNode::awaitReady);
  }

  void startStore(int index) {
    stores.get(index).start().awaitOutput("Cassandra is ready");
  }

  LocalNode addNode() {
    int index = nodes.size();
    boolean apart = shape == Shape.NAMESPACES;
    List<String> options =
        new ArrayList<>(
            List.of(
                "--origin-host",
                "hss" + (index + 1) + ".ims.test",
                "--cassandra",
                (apart ? NetworkNamespaces.HUB : "127.0.0.1") + ":" + storePort,
                "--cluster-host",
                host(index),
                "--cluster-port",
                Integer.toString(index < NODES ? seedPorts.get(index) : FreePorts.next())));
    IntStream.range(0, NODES)
        .forEach(seed -> options.addAll(List.of("--seed", host(seed) + ":" + seedPorts.get(seed))));
    List<String> command =
        Immutable.append(
            apart ? NetworkNamespaces.inside(index) : List.of(), hss, Integer.MAX_VALUE);
    Map<String, String> environment =
        Immutable.with(TUNING, "HSS_CASSANDRA_REPLICATION", Integer.toString(stores.size()));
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

  /** Kills all that it has started. The logs stay, and the stores' data goes. */
  @Override
  public void close() {
    nodes.forEach(LocalNode::close);
    stores.forEach(Program::close);
    IntStream.rangeClosed(1, stores.size())
        .mapToObj(n -> folder.resolve("store" + n + "/data/store"))
        .forEach(store -> Program.run("rm", "-rf", store + "/data", store + "/commitlog"));
  }

  private String host(int node) {
    return shape == Shape.NAMESPACES ? NetworkNamespaces.address(node) : "127.0.0.1";
  }
}
