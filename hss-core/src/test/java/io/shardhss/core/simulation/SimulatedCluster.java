package io.shardhss.core.simulation;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The nodes, the entities and the projections of one run. A node that crashes is replaced. */
final class SimulatedCluster {
  private static final int NODES = 3;
  private static final Duration PROJECTION_LAG = Duration.ofSeconds(5);
  private static final Duration POLL_SETTINGS_EVERY = Duration.ofMillis(250);

  final SimulatedTables tables = new SimulatedTables();
  final Map<SubscriberId, SimulatedEntity<Subscriber>> subscribers = new LinkedHashMap<>();
  final Map<GroupId, SimulatedEntity<AliasGroup>> groups = new LinkedHashMap<>();
  private final List<SimulatedNode> nodes = new ArrayList<>();
  private final List<CommitListener> listeners = new ArrayList<>();
  private final Set<EntityId> awaitingFollowUp = new HashSet<>();
  private final SimulatedEntity<Settings> settings;
  private final Environment world;
  private final SimulatedPeers peers;
  private boolean stopped;

  /** Sees each write at the instant at which it becomes durable. */
  interface CommitListener {
    void subscriber(SubscriberId id, SimulatedEntity.Commit<Subscriber> commit);

    void group(GroupId id, SimulatedEntity.Commit<AliasGroup> commit);
  }

  SimulatedCluster(Environment world, SimulatedPeers peers) {
    this.world = world;
    this.peers = peers;
    settings =
        new SimulatedEntity<>(world, this, "settings", Settings.EMPTY, this::settingsChanged);
    IntStream.range(0, NODES).forEach(n -> nodes.add(new SimulatedNode(world, this, peers)));
  }

  void listen(CommitListener listener) {
    listeners.add(listener);
  }

  SimulatedNode anyNode() {
    return world.anyOf(nodes);
  }

  SimulatedEntity<Settings> settings() {
    return settings;
  }

  SimulatedEntity<Subscriber> subscriber(SubscriberId id) {
    return subscribers.computeIfAbsent(
        id,
        absent ->
            new SimulatedEntity<>(
                world,
                this,
                id,
                Subscriber.EMPTY,
                commit -> {
                  listeners.forEach(listener -> listener.subscriber(id, commit));
                  if (commit.after().needsFollowUpSince(commit.before())) {
                    followUp(id);
                  }
                }));
  }

  SimulatedEntity<AliasGroup> group(GroupId id) {
    return groups.computeIfAbsent(
        id,
        absent ->
            new SimulatedEntity<>(
                world,
                this,
                id,
                AliasGroup.EMPTY,
                commit -> {
                  listeners.forEach(listener -> listener.group(id, commit));
                  if (commit.after().watchers().owesMoreThan(commit.before().watchers())) {
                    followUp(id);
                  }
                }));
  }

  /** The successor has the settings before it serves, and an empty cache. */
  void replace(SimulatedNode crashed) {
    if (stopped) {
      return;
    }
    world.report().log("a node crashes");
    world.report().count("node crashed");
    SimulatedNode successor = new SimulatedNode(world, this, peers);
    nodes.set(nodes.indexOf(crashed), successor);
    successor.refreshSettings();
    settings.crashIfOn(crashed);
    List.copyOf(subscribers.values()).forEach(entity -> entity.crashIfOn(crashed));
    List.copyOf(groups.values()).forEach(entity -> entity.crashIfOn(crashed));
  }

  /** Ends whatever is still running. */
  void stop() {
    stopped = true;
    nodes.forEach(node -> node.process.crash());
  }

  private void settingsChanged(SimulatedEntity.Commit<Settings> commit) {
    nodes.forEach(
        node ->
            world.loop().after(world.faults().upTo(POLL_SETTINGS_EVERY), node::refreshSettings));
    if (!commit.before().edited().entrySet().containsAll(commit.after().edited().entrySet())) {
      project(node -> node.sharedSettingEdits.followUp().thenApply(spread -> true));
    }
  }

  /** Ends a subscriber's open sagas, and reminds an entity until it owes nothing. */
  private void followUp(EntityId id) {
    if (awaitingFollowUp.add(id)) {
      project(
          node -> {
            awaitingFollowUp.remove(id);
            return (id instanceof SubscriberId subscriber
                    ? node.abandonedChanges.followUp(subscriber)
                    : completedFuture(Done.DONE))
                .thenCompose(
                    done -> node.entities.ask(id, new DeliveryRequest.Remind(), Author.HSS))
                .thenApply(behind -> behind.orThrow().isEmpty());
          });
    }
  }

  /** Runs a step on some node, again and again until it says that it is done. */
  private void project(Function<SimulatedNode, CompletableFuture<Boolean>> step) {
    if (!stopped) {
      world
          .loop()
          .after(
              PROJECTION_LAG,
              () ->
                  step.apply(anyNode())
                      .whenComplete(
                          (done, failure) -> {
                            world.report().requireExpected(failure);
                            if (failure != null || !done) {
                              project(step);
                            }
                          }));
    }
  }
}
