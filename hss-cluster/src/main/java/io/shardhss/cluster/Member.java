package io.shardhss.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.shardhss.cluster.entity.ShardedEntities;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.fencing.Lease;
import io.shardhss.cluster.fencing.Terms;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.SharedSession;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.port.Entities;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;

/** This node's actor system, with its share of the entities. */
public final class Member implements AutoCloseable {
  private static final String SYSTEM = "shardhss";
  private static final DateTimeFormatter TIME_BUCKET =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HH':00'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final ActorSystem<Void> system;
  private final Lease lease;
  private final Shards shards;
  private final Entities entities;

  /** Begins to join. Requests fail until the node is a member. */
  public Member(ClusterSettings settings, Store store, Clock clock) {
    ActorSystemSetup setup =
        ActorSystemSetup.create(
            BootstrapSetup.create(config(settings, store, clock)), new SharedSession.Loan(store));
    system = ActorSystem.create(Behaviors.empty(), SYSTEM, setup);
    lease = new Lease(store);
    CoordinatedShutdown.get(system)
        .addTask(
            CoordinatedShutdown.PhaseBeforeActorSystemTerminate(),
            "surrender-lease",
            () ->
                CompletableFuture.runAsync(lease::close, task -> new Thread(task).start())
                    .thenApply(closed -> org.apache.pekko.Done.done()));
    shards = new Shards(system, new Terms(store, lease), clock);
    entities = new ShardedEntities(shards, lease, settings.deadline(), clock);
    Cluster cluster = Cluster.get(system);
    if (settings.seeds().isEmpty()) {
      cluster.join(cluster.selfAddress());
    } else {
      cluster.joinSeedNodes(settings.seeds().stream().map(Member::address).toList());
    }
  }

  public ActorSystem<Void> system() {
    return system;
  }

  public Shards shards() {
    return shards;
  }

  public Entities entities() {
    return entities;
  }

  public boolean reachesStore() {
    return lease.isValid();
  }

  /** Hands the shards over, and leaves the cluster. Pekko's plugins then close the store. */
  @Override
  public void close() {
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
  }

  private static Address address(InetSocketAddress node) {
    return new Address("pekko", SYSTEM, node.getHostString(), node.getPort());
  }

  /** Each module has its part of Pekko's configuration in a resource of the same name. */
  private static Config config(ClusterSettings settings, Store store, Clock clock) {
    // Without it, a projection that has no offset yet would scan years of empty buckets.
    String firstBucket =
        new Facts(store)
            .establish(
                "first-time-bucket",
                TIME_BUCKET.format(clock.instant().minus(Duration.ofHours(1))));
    Map<String, Object> given =
        Map.of(
            "shardhss.keyspace", store.keyspace(),
            "shardhss.first-time-bucket", firstBucket,
            "shardhss.host", settings.address().getHostString(),
            "shardhss.port", settings.address().getPort(),
            "shardhss.shards", Shards.COUNT,
            "shardhss.active-entities", settings.activeEntities());
    return settings
        .pekko()
        .withFallback(ConfigFactory.parseMap(given))
        .withFallback(ConfigFactory.parseResources("shardhss-pekko.conf"))
        .withFallback(ConfigFactory.defaultReferenceUnresolved())
        .resolve();
  }
}
