package io.shardhss.load.drill;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.load.drill.DrillCluster.Shape;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.report.DrillRun;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Waiting;
import io.shardhss.load.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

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
  JOIN_OUTAGE(
      Shape.NAMESPACES,
      "A fourth node joins while the connections to Cassandra are dropped again and again"),
  CASSANDRA(Shape.PLAIN, "kill -9 of the only Cassandra node"),
  CASSANDRA_REPLICA(
      Shape.THREE_STORES, "kill -9 of one of three Cassandra nodes, at replication 3"),
  FROZEN_REPLICA(
      Shape.THREE_STORES,
      "One of three Cassandra nodes is frozen, and a node is restarted meanwhile"),
  SITE_KILLED(
      Shape.SITES, "kill -9 of the oldest node and of its site's Cassandra, in three sites"),
  SITE_CUT_OFF(
      Shape.SITES, "The oldest node's site is cut off from the two others, but not from clients"),
  CLOCKS_APART(Shape.CLOCKS, "The clocks are 0.8 s apart, and the node that is ahead is killed"),
  CLOCK_WRONG(Shape.CLOCKS, "One node's clock is set 30 s ahead, and that node must stop"),
  WATCHER(Shape.PLAIN, "A watcher disconnects and comes back"),
  WEBHOOK(Shape.FEED, "kill -9 of each node in turn, while a webhook must get every change"),
  STEADY(Shape.PLAIN, "No fault: no healthy node may be downed"),
  RANDOM(Shape.SITES, "Overlapping faults in three sites, drawn from a seed");

  private static final Duration BEFORE = Duration.ofSeconds(20);

  private final Shape shape;
  private final String description;

  Drill(Shape shape, String description) {
    this.shape = shape;
    this.description = description;
  }

  /** Says why it cannot run on this machine. */
  Optional<String> objection() {
    return shape.lack().map(needs -> "The drill " + this + " needs " + needs);
  }

  DrillRun run(String hss, Path folder, RunOptions options, long seed) {
    System.out.println(this + ": " + description + ".");
    try (DrillCluster cluster = new DrillCluster(hss, folder, shape)) {
      Thread onCtrlC = new Thread(cluster::close);
      Runtime.getRuntime().addShutdownHook(onCtrlC);
      try {
        cluster.start();
        return shape == Shape.FEED
            ? runWithWebhook(cluster, options, seed)
            : runOn(cluster, options, seed, history -> List.of());
      } finally {
        Runtime.getRuntime().removeShutdownHook(onCtrlC);
      }
    }
  }

  private DrillRun runWithWebhook(DrillCluster cluster, RunOptions options, long seed) {
    try (DrillWebhook webhook = new DrillWebhook()) {
      webhook.register(cluster.nodes().get(0).api());
      return runOn(cluster, options, seed, webhook::check);
    }
  }

  private DrillRun runOn(
      DrillCluster cluster,
      RunOptions options,
      long seed,
      Function<List<HistoryEvent>, List<String>> furtherFaults) {
    try (Workload workload =
        new Workload(
            cluster.nodes().stream().map(LocalNode::diameter).toList(),
            cluster.nodes().stream().map(LocalNode::api).toList(),
            new HostName("ims.test"),
            options.users())) {
      workload.start();
      List<String> surprises = perform(new DrillSteps(cluster, workload), options.length(), seed);
      List<HistoryEvent> history = workload.finish();
      return DrillRun.check(
          toString(),
          description + ".",
          history,
          Immutable.concat(surprises, furtherFaults.apply(history)));
    }
  }

  private List<String> perform(DrillSteps steps, Duration length, long seed) {
    try {
      Waiting.pause(BEFORE);
      steps.awaitWhole();
      switch (this) {
        case KILL -> steps.kill(false);
        case KILL_OLDEST -> steps.kill(true);
        case FREEZE -> steps.freeze();
        case PARTITION, SITE_CUT_OFF -> steps.partition();
        case ROLLING_RESTART -> steps.roll();
        case JOIN -> steps.join();
        case CASSANDRA -> steps.killStore(0);
        case CASSANDRA_REPLICA -> steps.killStore(1);
        case WATCHER -> steps.loseWatcher();
        case WEBHOOK -> steps.killEach();
        case STEADY -> Waiting.pause(length);
        case JOIN_OUTAGE -> steps.joinDuringOutages();
        case FROZEN_REPLICA -> steps.freezeReplica();
        case SITE_KILLED -> steps.killSite();
        case CLOCKS_APART -> steps.skewClocks();
        case CLOCK_WRONG -> steps.setClockWrong();
        case RANDOM -> steps.drawFaults(seed, length);
      }
      steps.healed();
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
