package io.shardhss.core.simulation;

import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * One run: the real procedures, sagas and entities, under the workload and the faults of one seed.
 * After the last request the faults end, the cluster gets time to settle, and its state is checked.
 */
final class Simulation {
  private static final int REQUESTS = 50;
  private static final Duration TIME_TO_SETTLE = Duration.ofMinutes(5);

  private final Environment world;
  private final SimulatedPeers peers;
  private final SimulatedCluster cluster;
  private final Oracle oracle;
  private final Clients clients;
  private final ProvisioningWorkload operator;
  private final ShWorkload servers;
  private final CoreWorkload core;

  private Simulation(long seed) {
    world = Environment.of(seed);
    peers = new SimulatedPeers(world);
    cluster = new SimulatedCluster(world, peers);
    oracle = new Oracle(cluster, world.report());
    clients = new Clients(world, cluster);
    operator = new ProvisioningWorkload(world, clients, oracle);
    servers = new ShWorkload(world, clients, oracle);
    core = new CoreWorkload(world, clients);
    cluster.listen(oracle);
    cluster.listen(peers);
  }

  static RunReport run(long seed) {
    Simulation simulation = new Simulation(seed);
    simulation.schedule();
    simulation.world.loop().run(simulation.world.report()::requireExpected);
    return simulation.world.report();
  }

  private void schedule() {
    EventLoop loop = world.loop();
    operator.settings().forEach(put -> cluster.settings().ask(put, Author.API, Instant.MAX));
    Duration at = Duration.ofSeconds(5);
    loop.after(at, world.faults()::begin);
    loop.after(at, () -> ProvisioningWorkload.IDS.forEach(operator::put));
    at = at.plusSeconds(1);
    List<Runnable> mix = mix();
    Duration longestGap = Duration.ofMillis(world.anyOf(List.of(20, 300, 2000)));
    for (int n = 0; n < REQUESTS; n++) {
      at = at.plus(world.faults().upTo(longestGap));
      loop.after(at, world.anyOf(mix));
    }
    loop.after(at.plusSeconds(10), world.faults()::end);
    loop.after(at.plus(TIME_TO_SETTLE), this::checkAndStop);
  }

  /** Each seed weighs the kinds of request in its own way. */
  private List<Runnable> mix() {
    List<Runnable> mix = new ArrayList<>();
    BiConsumer<Integer, Runnable> add =
        (weight, request) ->
            mix.addAll(Collections.nCopies(weight * world.random().nextInt(3), request));
    mix.add(() -> servers.pull(anyUser()));
    add.accept(6, () -> servers.update(anyUser()));
    add.accept(2, () -> servers.setDsai(anyUser()));
    add.accept(4, () -> servers.subscribe(anyUser()));
    add.accept(1, () -> servers.unsubscribe(anyUser()));
    add.accept(4, () -> operator.put(anySubscriber()));
    add.accept(1, () -> operator.delete(anySubscriber()));
    add.accept(1, () -> operator.erase(anySubscriber()));
    add.accept(1, operator::editSettings);
    add.accept(2, () -> withOwner(core::register));
    add.accept(1, () -> withOwner(core::deregister));
    add.accept(2, () -> core.attach(world.anyOf(Card.ALL).imsi()));
    add.accept(1, () -> core.purge(world.anyOf(Card.ALL).imsi()));
    add.accept(2, () -> core.joinWlan(world.anyOf(Card.ALL).imsi()));
    add.accept(1, () -> core.leaveWlan(world.anyOf(Card.ALL).imsi()));
    add.accept(1, () -> withOwner(core::bootstrap));
    return mix;
  }

  private SubscriberId anySubscriber() {
    return world.anyOf(ProvisioningWorkload.IDS);
  }

  /**
   * Most requests go to a user that exists, and half of them to the same one, so that they meet.
   */
  private PublicIdentity anyUser() {
    List<PublicIdentity> known =
        ProvisioningWorkload.USERS.stream()
            .filter(user -> oracle.owners.now(user).isPresent())
            .toList();
    if (known.isEmpty() || world.oneIn(8)) {
      return world.anyOf(ProvisioningWorkload.USERS);
    }
    return world.oneIn(2) ? known.get(0) : world.anyOf(known);
  }

  private void withOwner(BiConsumer<PublicIdentity, PrivateIdentity> request) {
    PublicIdentity user = anyUser();
    request.accept(
        user,
        oracle
            .owners
            .now(user)
            .flatMap(oracle.profiles::now)
            .map(profile -> profile.privateIdentities().get(0).id())
            .orElse(new PrivateIdentity("p0")));
  }

  private void checkAndStop() {
    try {
      clients.requireAllAnswered();
      operator.runFinalChecks();
      servers.runFinalChecks();
      cluster.subscribers.forEach(
          (id, entity) -> {
            oracle.requireSettled(id, entity.state());
            peers.requireUpToDate(id, entity.state());
          });
      cluster.groups.forEach((id, entity) -> peers.requireUpToDate(id, entity.state()));
    } finally {
      cluster.stop();
    }
  }
}
