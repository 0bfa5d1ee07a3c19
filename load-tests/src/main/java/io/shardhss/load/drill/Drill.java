package io.shardhss.load.drill;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.load.drill.DrillCluster.Shape;
import io.shardhss.load.report.DrillRun;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Waiting;
import io.shardhss.load.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The drills. Each gets a new cluster, and load before and after its fault. */
enum Drill {
  KILL(Shape.PLAIN, "kill -9 of a node"),
  KILL_OLDEST(Shape.PLAIN, "kill -9 of the oldest node, which coordinates the shards"),
  FREEZE(Shape.PLAIN, "The oldest node is frozen until after the takeover"),
  PARTITION(
      Shape.NAMESPACES,
      "The oldest node is cut off from the others, but not from clients or Cassandra"),
  ROLLING_RESTART(Shape.PLAIN, "Each node in turn gets SIGTERM and is started again"),
  JOIN(Shape.PLAIN, "A fourth node joins"),
  CASSANDRA(Shape.PLAIN, "kill -9 of the only Cassandra node"),
  CASSANDRA_REPLICA(
      Shape.THREE_STORES, "kill -9 of one of three Cassandra nodes, at replication 3"),
  WATCHER(Shape.PLAIN, "A watcher disconnects and comes back"),
  STEADY(Shape.PLAIN, "No fault: no healthy node may be downed");

  private static final Duration BEFORE = Duration.ofSeconds(20);
  private static final Duration AFTER = Duration.ofSeconds(10);

  private final Shape shape;
  private final String description;

  Drill(Shape shape, String description) {
    this.shape = shape;
    this.description = description;
  }

  boolean canRunHere() {
    return shape != Shape.NAMESPACES || NetworkNamespaces.isAvailable();
  }

  DrillRun run(String hss, Path folder, int users, Duration steady) {
    System.out.println(this + ": " + description + ".");
    try (DrillCluster cluster = new DrillCluster(hss, folder, shape)) {
      Thread onCtrlC = new Thread(cluster::close);
      Runtime.getRuntime().addShutdownHook(onCtrlC);
      cluster.start();
      try (Workload workload =
          new Workload(
              cluster.nodes().stream().map(LocalNode::diameter).toList(),
              cluster.nodes().get(0).api(),
              new HostName("ims.test"),
              users)) {
        workload.start();
        List<String> surprises = perform(new DrillSteps(cluster, workload, steady));
        return DrillRun.check(toString(), description + ".", workload.finish(), surprises);
      } finally {
        Runtime.getRuntime().removeShutdownHook(onCtrlC);
      }
    }
  }

  private List<String> perform(DrillSteps steps) {
    try {
      Waiting.pause(BEFORE);
      steps.awaitWhole();
      switch (this) {
        case KILL -> steps.kill(false);
        case KILL_OLDEST -> steps.kill(true);
        case FREEZE -> steps.freeze();
        case PARTITION -> steps.partition();
        case ROLLING_RESTART -> steps.roll();
        case JOIN -> steps.join();
        case CASSANDRA -> steps.killStore(0);
        case CASSANDRA_REPLICA -> steps.killStore(1);
        case WATCHER -> steps.loseWatcher();
        case STEADY -> steps.holdSteady();
      }
      Waiting.pause(AFTER);
      steps.awaitWhole();
      return List.of();
    } catch (IllegalStateException surprise) {
      return List.of(String.valueOf(surprise.getMessage()));
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
