package io.shardhss.core.simulation;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.packet.AaaChanged;
import io.shardhss.core.entity.subscriber.sh.Edited;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.Watched;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.notification.StalePushFilter;
import java.time.Duration;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The application servers, S-CSCFs, MMEs and AAA servers, each with the value that it holds for
 * each of its subscriptions. They check promise 3.
 */
final class SimulatedPeers implements SimulatedCluster.CommitListener {
  /** The router does not forward a notification that is older. */
  private static final Duration FORWARD_WITHIN = Duration.ofSeconds(2);

  private final Environment world;
  private final Map<Notification.Watch, Held> held = new HashMap<>();
  private final Map<Notification, Integer> offers = new IdentityHashMap<>();

  private final Map<Notification.Watch, Long> delivered = new HashMap<>();

  /** The one connection to the peers, which any node's notifications go through. */
  private final StalePushFilter connection;

  /** {@code since} is the position in the report at which the subscription began. */
  private record Held(int since, long serial, Datum value) {}

  SimulatedPeers(Environment world) {
    this.world = world;
    connection = new StalePushFilter(this::receive, new NodeProcess(world, () -> {}));
  }

  void offered(Notification notification) {
    offers.put(notification, world.report().position());
  }

  void ended(Notification notification, Verdict verdict) {
    world.report().count("notification " + verdict);
    if (verdict == Verdict.DELIVERED) {
      delivered.put(notification.watch(), notification.serial());
    }
  }

  /** What one node forwards keeps its order, as messages between two nodes do. */
  Function<Notification, CompletableFuture<Verdict>> linkFrom(NodeProcess sender) {
    long[] lastArrival = {0};
    return notification -> {
      CompletableFuture<Verdict> verdict = sender.open();
      if (sender.hasCrashed()) {
        return verdict;
      }
      Faults faults = world.faults();
      long now = world.loop().nanos();
      Duration delay = world.oneIn(4) ? faults.upTo(FORWARD_WITHIN) : faults.delay();
      lastArrival[0] = Math.max(lastArrival[0], now + delay.toNanos());
      if (!faults.drops()) {
        world
            .loop()
            .after(Duration.ofNanos(lastArrival[0] - now), () -> arrive(notification, verdict));
      }
      world.loop().after(NotificationChannel.TIMEOUT, () -> verdict.complete(Verdict.FAILED));
      return verdict;
    };
  }

  private void arrive(Notification notification, CompletableFuture<Verdict> verdict) {
    Verdict answer =
        connection.send(notification.subscription().key().server(), notification).join();
    if (!world.faults().drops()) {
      world.loop().after(world.faults().delay(), () -> verdict.complete(answer));
    }
  }

  /** What was sent under an earlier subscription cannot be called back, and is passed over. */
  private CompletableFuture<Verdict> receive(HostName peer, Notification notification) {
    world.report().log(peer, "is told", notification.serial(), notification.news());
    Notification.Watch watch = notification.subject();
    Held before = held.get(watch);
    if (before != null && before.since() <= offers.get(notification)) {
      if (notification.news() instanceof Datum.Withdrawn parts) {
        Datum.PacketData data = (Datum.PacketData) before.value();
        held.put(watch, new Held(before.since(), before.serial(), data.without(parts)));
      } else {
        Datum news = notification.news();
        if (news instanceof Datum.Amended amended) {
          Datum.PacketData data = (Datum.PacketData) before.value();
          news = amended.data().with(data.contexts(), data.gateways());
        }
        world
            .report()
            .require(
                notification.serial() >= before.serial(),
                "a watcher never gets an older value after a newer one",
                notification);
        held.put(watch, new Held(before.since(), notification.serial(), news));
      }
    }
    return completedFuture(Verdict.DELIVERED);
  }

  @Override
  public void subscriber(SubscriberId id, SimulatedEntity.Commit<Subscriber> commit) {
    follow(id, commit.before(), commit.after());
    for (Stamped cause : commit.events()) {
      for (Stamped step : commit.before().sh().expand(cause)) {
        if (step.event() instanceof Edited edited) {
          wrote(
              id,
              commit.after(),
              step.author(),
              key -> key.identity().equals(edited.identity()) && key.topic().tag() != null);
        } else if (step.event() instanceof AaaChanged changed && changed.gateways() != null) {
          wrote(
              id,
              commit.after(),
              step.author(),
              key -> key.identity().equals(changed.server().imsi()));
        }
      }
    }
  }

  @Override
  public void group(GroupId id, SimulatedEntity.Commit<AliasGroup> commit) {
    follow(id, commit.before(), commit.after());
    for (Stamped step : commit.events()) {
      if (step.event() instanceof GroupEvent.DataStored) {
        wrote(id, commit.after(), step.author(), key -> true);
      }
    }
  }

  /** A peer gets the value with the answer that begins its subscription. */
  private void follow(EntityId id, Watched before, Watched after) {
    Set<Subscription.Key> earlier = standing(before).map(Watcher::key).collect(Collectors.toSet());
    standing(after)
        .filter(watcher -> !earlier.remove(watcher.key()))
        .forEach(
            watcher ->
                held.put(
                    new Notification.Watch(id, watcher.key()),
                    new Held(
                        world.report().position(), 0, after.valueFor(watcher.subscription()))));
    earlier.forEach(ended -> held.remove(new Notification.Watch(id, ended)));
  }

  /** A server holds what it has written itself. */
  private void wrote(EntityId id, Watched state, Author author, Predicate<Subscription.Key> about) {
    standing(state)
        .filter(watcher -> author.is(watcher.key().server()) && about.test(watcher.key()))
        .forEach(
            watcher ->
                held.computeIfPresent(
                    new Notification.Watch(id, watcher.key()),
                    (watch, old) ->
                        new Held(
                            old.since(), old.serial(), state.valueFor(watcher.subscription()))));
  }

  /** For the end of a run, when all has had time to arrive. */
  void requireUpToDate(EntityId id, Watched state) {
    RunReport report = world.report();
    for (Notification owed : state.owed(id, world.loop().now())) {
      // A crash can lose a confirmation, so the entity may still think that it owes this.
      report.require(
          delivered.getOrDefault(owed.watch(), -1L) == owed.serial(),
          "every notification is delivered",
          owed);
    }
    standing(state)
        .forEach(
            watcher -> {
              Datum holds = held.get(new Notification.Watch(id, watcher.key())).value();
              Datum latest = state.valueFor(watcher.subscription());
              report.count("watcher of " + watcher.topic().label());
              report.require(
                  holds.equals(latest),
                  "every watcher comes to hold the latest value",
                  watcher.key(),
                  holds,
                  latest);
            });
  }

  private static Stream<Watcher> standing(Watched state) {
    return state.watchers().all().stream().filter(watcher -> !watcher.isEnding());
  }
}
