package io.shardhss.load.drill;

import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import io.shardhss.load.rig.Waiting;
import io.shardhss.load.workload.Workload;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The steps from which a drill is made. Each is marked in the history. */
final class DrillSteps {
  /** Long enough for a takeover, and for the new owners to have changed what the old one held. */
  private static final Duration ABSENCE = Duration.ofSeconds(20);

  private static final Duration OUTAGE = Duration.ofMillis(500);

  private final DrillCluster cluster;
  private final Workload workload;

  DrillSteps(DrillCluster cluster, Workload workload) {
    this.cluster = cluster;
    this.workload = workload;
  }

  void kill(boolean oldest) {
    killNode(oldest ? cluster.oldest() : (cluster.oldest() + 1) % cluster.nodes().size());
  }

  /**
   * That meets the node that publishes the feed and the one that serves the webhooks, wherever they
   * are.
   */
  void killEach() {
    IntStream.range(0, cluster.nodes().size()).forEach(this::killNode);
  }

  private void killNode(int victim) {
    step("kill -9 node " + (victim + 1), program(victim)::kill);
    awaitService();
    restart(victim);
  }

  void freeze() {
    int victim = cluster.oldest();
    step("freeze node " + (victim + 1), () -> program(victim).signal("STOP"));
    Waiting.pause(ABSENCE);
    awaitService();
    step("thaw node " + (victim + 1), () -> program(victim).signal("CONT"));
    awaitDowned(victim);
    restart(victim);
  }

  void partition() {
    int victim = cluster.oldest();
    step(
        "cut node " + (victim + 1) + " off from the other nodes",
        () -> cluster.network().cutOff(victim));
    awaitDowned(victim);
    awaitService();
    step("heal the network", () -> cluster.network().heal(victim));
    restart(victim);
  }

  void roll() {
    for (int node = 0; node < cluster.nodes().size(); node++) {
      Program program = program(node);
      step(
          "SIGTERM to node " + (node + 1),
          () -> expect(program.stop() == 0, "A node did not exit with status 0 on SIGTERM."));
      restart(node);
    }
  }

  void join() {
    step("start a fourth node", () -> workload.connect(cluster.addNode().awaitReady().diameter()));
    awaitWhole();
  }

  void killStore(int index) {
    step("kill -9 Cassandra node " + (index + 1), cluster.store(index)::kill);
    Waiting.pause(ABSENCE);
    step("start it again", () -> cluster.startStore(index));
    mark("Cassandra listens");
    awaitService();
  }

  void loseWatcher() {
    step("a watcher hangs up", () -> workload.suspendWatcher(true));
    Waiting.pause(ABSENCE);
    step("it connects again", () -> workload.suspendWatcher(false));
  }

  /**
   * The outages go on until the new node has its share, so some of them meet shards on the move.
   */
  void joinDuringOutages() {
    mark("start a fourth node");
    LocalNode fourth = cluster.addNode();
    expect(
        Waiting.until(
            Duration.ofMinutes(2),
            () ->
                cluster.nodes().get(0).api().get("/v1/cluster").json().path("members").size()
                    > DrillCluster.NODES),
        "The fourth node did not join.");
    for (int outage = 0; outage < 8; outage++) {
      step(
          "drop the connections to Cassandra",
          () ->
              IntStream.rangeClosed(0, DrillCluster.NODES)
                  .forEach(node -> cluster.network().reject(node, cluster.storePort())));
      Waiting.pause(OUTAGE);
      IntStream.rangeClosed(0, DrillCluster.NODES).forEach(cluster.network()::accept);
      Waiting.pause(OUTAGE.multipliedBy(3));
    }
    workload.connect(fourth.awaitReady().diameter());
    awaitWhole();
  }

  /** The node that restarts has the frozen replica among its contact points. */
  void freezeReplica() {
    step("freeze Cassandra node 1", () -> cluster.store(0).signalAll("STOP"));
    awaitService();
    step("SIGTERM to node 3", program(2)::stop);
    restart(2);
    step("thaw Cassandra node 1", () -> cluster.store(0).signalAll("CONT"));
  }

  void killSite() {
    int site = cluster.oldest();
    step(
        "kill -9 site " + (site + 1),
        () -> Stream.of(program(site), cluster.store(site)).parallel().forEach(Program::kill));
    Waiting.pause(ABSENCE);
    awaitService();
    step("start its Cassandra", () -> cluster.startStore(site));
    restart(site);
  }

  /** The shards then pass from the clock that is ahead to the one that is behind. */
  void skewClocks() {
    step(
        "set node 1 0.4 s ahead, and node 2 0.4 s back",
        () -> {
          cluster.clock(0).set(Duration.ofMillis(400));
          cluster.clock(1).set(Duration.ofMillis(-400));
        });
    Waiting.pause(ABSENCE);
    awaitWhole();
    step("kill -9 node 1", program(0)::kill);
    awaitService();
    restart(0);
  }

  void setClockWrong() {
    int victim = (cluster.oldest() + 1) % DrillCluster.NODES;
    step(
        "set node " + (victim + 1) + " 30 s ahead",
        () -> cluster.clock(victim).set(Duration.ofSeconds(30)));
    awaitDowned(victim);
    expect(
        program(victim).output().contains("clock differs"),
        "The node did not name its clock as the cause.");
    awaitService();
    step("set its clock right", () -> cluster.clock(victim).set(Duration.ZERO));
    restart(victim);
  }

  void drawFaults(long seed, Duration length) {
    mark("seed " + seed);
    RandomFaults faults = new RandomFaults(cluster, workload, new Random(seed), this::mark);
    long end = System.nanoTime() + length.toNanos();
    while (System.nanoTime() - end < 0) {
      faults.overlap();
      if (!faults.supervise()) {
        throw new IllegalStateException("The cluster did not come back." + cluster.diagnose());
      }
      healed();
    }
  }

  void healed() {
    workload.markHealed();
  }

  /** Nothing restarts a node but the drill, so one that was downed by mistake is missed here. */
  void awaitWhole() {
    if (!Waiting.until(Duration.ofMinutes(1), cluster::isWhole)) {
      throw new IllegalStateException("Not every node is up and has shards." + cluster.diagnose());
    }
  }

  private void restart(int node) {
    step("start node " + (node + 1), () -> cluster.nodes().get(node).launch().awaitReady());
    mark("node " + (node + 1) + " is ready");
    awaitWhole();
  }

  private void awaitDowned(int node) {
    int status = program(node).awaitExit();
    mark("node " + (node + 1) + " exits with status " + status);
    expect(status != 0, "A downed node exited with status 0.");
  }

  private void awaitService() {
    expect(workload.awaitProgress(), "Some users were not served again.");
  }

  private Program program(int node) {
    return cluster.nodes().get(node).program();
  }

  private void step(String label, Runnable action) {
    mark(label);
    action.run();
  }

  private void mark(String label) {
    System.out.println("  " + label);
    workload.mark(label);
  }

  private static void expect(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException(otherwise);
    }
  }
}
