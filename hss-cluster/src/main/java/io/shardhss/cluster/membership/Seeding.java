package io.shardhss.cluster.membership;

import io.shardhss.cluster.fencing.LeaseTable;
import io.shardhss.core.model.value.Immutable;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.MemberStatus;

/**
 * Joins by seeds. Left to itself, a first seed founds a second cluster whenever the others are slow
 * to answer. Here it founds one only while the store shows no living member.
 */
final class Seeding {
  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  private Seeding() {}

  static void join(ActorSystem<?> system, LeaseTable leases, List<InetSocketAddress> given) {
    Cluster cluster = Cluster.get(system);
    List<Address> seeds =
        given.isEmpty()
            ? List.of(cluster.selfAddress())
            : given.stream()
                .map(
                    seed ->
                        new Address("pekko", system.name(), seed.getHostString(), seed.getPort()))
                .toList();
    cluster.joinSeedNodes(Immutable.minus(seeds, List.of(cluster.selfAddress())));
    if (seeds.get(0).equals(cluster.selfAddress())) {
      foundOnceAlone(system, leases, seeds);
    }
  }

  static boolean hasJoined(ActorSystem<?> system) {
    return !Cluster.get(system).selfMember().status().equals(MemberStatus.removed());
  }

  private static void foundOnceAlone(
      ActorSystem<?> system, LeaseTable leases, List<Address> seeds) {
    leases
        .anyMemberLives()
        .exceptionally(storeAway -> true)
        .thenAccept(
            lives -> {
              if (hasJoined(system)) {
                return;
              }
              if (lives) {
                system
                    .scheduler()
                    .scheduleOnce(
                        LOOK_EVERY,
                        () -> foundOnceAlone(system, leases, seeds),
                        system.executionContext());
              } else {
                Cluster.get(system).joinSeedNodes(seeds);
              }
            });
  }
}
