package io.shardhss.load.drill;

import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import io.shardhss.load.rig.Waiting;
import io.shardhss.load.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Faults that are drawn from a seed, for a cluster of three sites. */
final class RandomFaults {
  private static final int MOST_AT_ONCE = 3;
  private static final int LATEST_START_MILLIS = 6000;
  private static final List<Integer> LENGTHS_MILLIS = List.of(500, 1500, 2500, 4000, 8000, 20_000);

  private final DrillCluster cluster;
  private final Workload workload;
  private final Random random;
  private final Consumer<String> log;

  private record Fault(String name, Runnable begin, Runnable end) {}

  private record Action(long millis, String label, Runnable task) {}

  RandomFaults(DrillCluster cluster, Workload workload, Random random, Consumer<String> log) {
    this.cluster = cluster;
    this.workload = workload;
    this.random = random;
    this.log = log;
  }

  /** Injects two or three faults that overlap, and ends them. They may well cost the majority. */
  void overlap() {
    List<Action> actions = new ArrayList<>();
    for (int left = random.nextInt(2, MOST_AT_ONCE + 1); left > 0; left--) {
      Fault fault = anyOf(faultsOf(random.nextInt(DrillCluster.NODES)));
      int start = random.nextInt(LATEST_START_MILLIS);
      actions.add(new Action(start, fault.name(), fault.begin()));
      actions.add(
          new Action(start + anyOf(LENGTHS_MILLIS), "end of: " + fault.name(), fault.end()));
    }
    actions.sort(Comparator.comparingLong(Action::millis));
    long now = 0;
    for (Action action : actions) {
      Waiting.pause(Duration.ofMillis(action.millis() - now));
      now = action.millis();
      log.accept(action.label());
      action.task().run();
    }
  }

  /** Starts whatever has stopped, as a supervisor would. Says whether the cluster became whole. */
  boolean supervise() {
    int[] wholeInARow = {0};
    return Waiting.until(
        Duration.ofMinutes(4),
        () -> {
          Waiting.pause(Duration.ofSeconds(1));
          boolean ready = true;
          for (int site = 0; site < DrillCluster.NODES; site++) {
            ready &=
                keepRunning(
                        cluster.store(site), DrillCluster.STORE_READY, "Cassandra " + (site + 1))
                    && keepRunning(
                        cluster.nodes().get(site).program(), LocalNode.READY, "node " + (site + 1));
          }
          // A member that has been downed may still look well for a moment.
          wholeInARow[0] = ready && cluster.isWhole() ? wholeInARow[0] + 1 : 0;
          return wholeInARow[0] == 5;
        });
  }

  private boolean keepRunning(Program program, String ready, String name) {
    if (!program.isRunning()) {
      log.accept("start " + name);
      program.start();
    }
    return program.output().contains(ready);
  }

  private List<Fault> faultsOf(int site) {
    Program node = cluster.nodes().get(site).program();
    Program store = cluster.store(site);
    NetworkNamespaces network = cluster.network();
    int number = site + 1;
    return List.of(
        new Fault("kill -9 node " + number, node::kill, () -> restart(node)),
        new Fault("SIGTERM to node " + number, () -> node.signalAll("TERM"), () -> restart(node)),
        freeze("node " + number, node),
        new Fault("kill -9 Cassandra " + number, store::kill, () -> restart(store)),
        freeze("Cassandra " + number, store),
        new Fault(
            "cut site " + number + " off", () -> network.cutOff(site), () -> network.heal(site)),
        new Fault(
            "drop node " + number + "'s connections to Cassandra",
            () -> network.reject(site, cluster.storePort()),
            () -> network.accept(site)),
        new Fault(
            "a watcher hangs up",
            () -> workload.suspendWatcher(true),
            () -> workload.suspendWatcher(false)));
  }

  private static Fault freeze(String name, Program program) {
    return new Fault(
        "freeze " + name, () -> program.signalAll("STOP"), () -> program.signalAll("CONT"));
  }

  private static void restart(Program program) {
    if (!program.isRunning()) {
      program.start();
    }
  }

  private <T> T anyOf(List<T> choice) {
    return choice.get(random.nextInt(choice.size()));
  }
}
