package io.shardhss.cluster.membership;

import io.shardhss.cluster.calling.ShardRouter;
import io.shardhss.cluster.calling.ShardedEntities;
import io.shardhss.cluster.entity.ChangeSink;
import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.entity.HeapPassivation;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.fencing.Lease;
import io.shardhss.cluster.fencing.LeaseTable;
import io.shardhss.cluster.fencing.LeaseWatch;
import io.shardhss.cluster.fencing.ShardTerms;
import io.shardhss.cluster.journal.JournalTables;
import io.shardhss.cluster.store.SharedSession;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.Entities;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.net.ssl.SSLContext;
import org.apache.pekko.Done;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.sharding.ClusterSharding;
import org.apache.pekko.management.cluster.bootstrap.ClusterBootstrap;
import org.apache.pekko.management.javadsl.PekkoManagement;
import org.apache.pekko.remote.artery.tcp.SSLEngineProviderSetup;
import org.jspecify.annotations.Nullable;

/** This node's actor system, with its share of the entities. */
public final class Member implements AutoCloseable {
  private static final String SYSTEM = "shardhss";

  /**
   * How long the last node's entities have for their lazy events. Losing those costs only repeats.
   */
  private static final Duration TIME_TO_SAVE = Duration.ofSeconds(5);

  /**
   * How long a node waits for its actor system to terminate. Pekko 1.2 waits for its streams to
   * other nodes without a deadline, which can take as long as TCP keeps trying (apache/pekko#3317).
   */
  private static final Duration TIME_TO_TERMINATE = Duration.ofSeconds(12);

  private final CompletableFuture<Done> gone = new CompletableFuture<>();
  private final ActorSystem<Void> system;
  private final Lease lease;
  private final LeaseWatch watch;
  private final ShardTerms terms;
  private final Shards shards;
  private final ShardRouter router;
  private final Entities entities;

  /** Begins to join. Requests fail until the node is a member. */
  public Member(ClusterSettings settings, Store store, Optional<ChangeSink> feed, Clock clock) {
    this(settings, store, feed.orElse(null), clock, 0);
  }

  /**
   * A {@code tenant} other than 0 is a cluster of one, with shards and settings of its own. Several
   * of those can share the keyspace in which nodes warm up.
   */
  public Member(ClusterSettings settings, Store store, Clock clock, int tenant) {
    this(settings, store, null, clock, tenant);
  }

  private Member(
      ClusterSettings settings, Store store, @Nullable ChangeSink feed, Clock clock, int tenant) {
    ActorSystemSetup setup =
        ActorSystemSetup.create(
            BootstrapSetup.create(PekkoConfig.of(settings, feed != null, store)),
            new SharedSession.Loan(store),
            new JournalTables(store));
    SSLContext tls = settings.tls();
    system =
        ActorSystem.create(
            Behaviors.empty(),
            SYSTEM,
            tls == null
                ? setup
                : setup.and(SSLEngineProviderSetup.create(unused -> new MutualTls(tls))));
    LeaseTable leases = new LeaseTable(store);
    lease = new Lease(leases, this::name);
    CoordinatedShutdown.get(system)
        .addTask(
            CoordinatedShutdown.PhaseBeforeActorSystemTerminate(),
            "surrender-lease",
            () ->
                CompletableFuture.runAsync(lease::close, task -> new Thread(task).start())
                    .thenApply(closed -> Done.done()));
    completeOnTermination(system, gone);
    watch = new LeaseWatch(leases, lease);
    terms = new ShardTerms(store, lease, watch, tenant * 2 * Shards.COUNT);
    every(LeaseWatch.LOOK_EVERY, watch::look);
    every(ShardTerms.REVIEW_EVERY, terms::releaseUnwanted);
    gone().thenRun(new DeadMembers(system, watch)::close);
    shards =
        new Shards(
            system,
            store,
            terms,
            new HeapPassivation(settings.entityMemory(), settings.activeEntities()),
            feed,
            clock);
    router = new ShardRouter(system, shards, settings.deadline());
    entities =
        new ShardedEntities(
            router,
            lease,
            EntityKind.ALL_SETTINGS + (tenant == 0 ? "" : tenant),
            settings.deadline(),
            clock);
    if (tenant == 0) {
      join(settings, leases);
    } else {
      Cluster.get(system).join(Cluster.get(system).selfAddress());
    }
  }

  private static void completeOnTermination(
      ActorSystem<Void> system, CompletableFuture<Done> gone) {
    system.getWhenTerminated().thenAccept(gone::complete);
    CoordinatedShutdown.get(system)
        .addTask(
            CoordinatedShutdown.PhaseActorSystemTerminate(),
            "limit-termination",
            () -> {
              gone.completeOnTimeout(
                  Done.done(), TIME_TO_TERMINATE.toMillis(), TimeUnit.MILLISECONDS);
              return CompletableFuture.completedFuture(Done.done());
            });
  }

  private Stream<org.apache.pekko.cluster.Member> members() {
    return StreamSupport.stream(Cluster.get(system).state().getMembers().spliterator(), false);
  }

  private Optional<String> name() {
    return Seeding.hasJoined(system)
        ? Optional.of(DeadMembers.nameOf(Cluster.get(system).selfUniqueAddress()))
        : Optional.empty();
  }

  /** Repeats a task that does not block, for as long as the node runs. */
  public void every(Duration interval, Runnable task) {
    system.scheduler().scheduleWithFixedDelay(interval, interval, task, system.executionContext());
  }

  private void join(ClusterSettings settings, LeaseTable leases) {
    if (settings.discovery() != null) {
      PekkoManagement.get(system).start();
      ClusterBootstrap.get(system).start();
    } else {
      Seeding.join(system, leases, settings.seeds());
    }
  }

  public ActorSystem<Void> system() {
    return system;
  }

  public Lease lease() {
    return lease;
  }

  public ShardTerms terms() {
    return terms;
  }

  public Shards shards() {
    return shards;
  }

  public ShardRouter router() {
    return router;
  }

  public Entities entities() {
    return entities;
  }

  /** Whether the node is a full member, and has lately reached the store. */
  public boolean isServing() {
    return lease.reachesStore()
        && Cluster.get(system).selfMember().status().equals(MemberStatus.up());
  }

  /** Whether some node has a lease, and is not yet a full member. */
  public boolean expectsMembers() {
    return watch.renewing().size()
        > members().filter(member -> member.status().equals(MemberStatus.up())).count();
  }

  /** Whether another cluster seems to use the keyspace, and this one should give way to it. */
  public boolean isOutranked() {
    return SecondCluster.outranks(
        members()
            .map(member -> DeadMembers.nameOf(member.uniqueAddress()))
            .collect(Collectors.toSet()),
        watch.renewing().stream()
            .flatMap(lease -> Stream.ofNullable(lease.member()))
            .collect(Collectors.toSet()));
  }

  /** Whether this is the one member that Pekko currently counts as the leader. */
  public boolean isLeader() {
    Cluster cluster = Cluster.get(system);
    return cluster.selfAddress().equals(cluster.state().getLeader());
  }

  /** Whether this is the leader among the members that have the change feed on. */
  public boolean leadsTheFeed() {
    Cluster cluster = Cluster.get(system);
    return cluster.selfAddress().equals(cluster.state().getRoleLeader(ClusterSettings.CHANGES));
  }

  /** Whether some member hosts entities, and does not note their changes for the feed. */
  public boolean missesChanges() {
    return members()
        .anyMatch(
            member ->
                member.hasRole(ClusterSettings.ENTITIES)
                    && !member.hasRole(ClusterSettings.CHANGES));
  }

  /** Ends when the node has left the cluster, or has been put out of it. */
  public CompletionStage<?> gone() {
    return gone.copy();
  }

  /** Hands the shards over, and leaves the cluster. Pekko Projection then closes the store. */
  @Override
  public void close() {
    system.terminate();
    CompletableFuture<Boolean> ended = gone().toCompletableFuture().thenApply(done -> true);
    if (!ended
        .copy()
        .completeOnTimeout(false, TIME_TO_SAVE.toMillis(), TimeUnit.MILLISECONDS)
        .join()) {
      stopRegionsIfLast();
    }
    ended.join();
  }

  /**
   * A region waits for another node to take the messages that it has buffered, even if there is
   * none.
   */
  private void stopRegionsIfLast() {
    Cluster cluster = Cluster.get(system);
    boolean last =
        members()
            .filter(member -> member.hasRole(ClusterSettings.ENTITIES))
            .allMatch(member -> member.address().equals(cluster.selfAddress()));
    if (last) {
      ClusterSharding sharding = ClusterSharding.get(system);
      sharding
          .getShardTypeNames()
          .forEach(
              type ->
                  sharding.shardRegion(type).tell(PoisonPill.getInstance(), ActorRef.noSender()));
    }
  }
}
