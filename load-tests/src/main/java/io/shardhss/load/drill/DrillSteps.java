package io.shardhss.load.drill;

import io.shardhss.load.rig.Program;
import io.shardhss.load.rig.Waiting;
import io.shardhss.load.workload.Workload;
import java.time.Duration;

/** The steps from which a drill is made. Each is marked in the history. */
final class DrillSteps {
  /** Long enough for a takeover, and for the new owners to have changed what the old one held. */
  private static final Duration ABSENCE = Duration.ofSeconds(20);

  private final DrillCluster cluster;
  private final Workload workload;
  private final Duration steady;

  DrillSteps(DrillCluster cluster, Workload workload, Duration steady) {
    this.cluster = cluster;
    this.workload = workload;
    this.steady = steady;
  }

  void kill(boolean oldest) {
    int victim = oldest ? cluster.oldest() : (cluster.oldest() + 1) % cluster.nodes().size();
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
        () -> NetworkNamespaces.cutOff(victim));
    awaitDowned(victim);
    awaitService();
    step("heal the network", () -> NetworkNamespaces.heal(victim));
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

  void holdSteady() {
    Waiting.pause(steady);
  }

  /** Nothing restarts a node but the drill, so one that was downed by mistake is missed here. */
  void awaitWhole() {
    expect(
        Waiting.until(Duration.ofMinutes(1), cluster::isWhole),
        "Not every node is up and has shards.");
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
