package io.shardhss.cluster.entity;

import java.util.HashSet;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.cluster.sharding.ShardCoordinator;
import org.apache.pekko.cluster.sharding.ShardCoordinator.ActorSystemDependentAllocationStrategy;
import org.apache.pekko.cluster.sharding.ShardCoordinator.ShardAllocationStrategy;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Map;
import scala.collection.immutable.Set;
import scala.collection.immutable.Set$;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Begins a round of rebalancing only when the shards of the last round have their new homes. Pekko
 * waits only until they have left the old ones. Its coordinator places one shard at a time, so on a
 * busy machine ever more shards would be served by nobody.
 */
final class PacedRebalancing implements ActorSystemDependentAllocationStrategy {
  private static final int SHARDS_A_ROUND = 8;

  /** A shard that nobody asks for may stay without a home, and must not end all rebalancing. */
  static final int MAX_SKIPPED_ROUNDS = 20;

  private final ShardAllocationStrategy strategy;
  private volatile Set<String> lastRound = Set$.MODULE$.empty();
  private int skipped;

  PacedRebalancing() {
    this(ShardCoordinator.leastShardAllocationStrategy(SHARDS_A_ROUND, 1));
  }

  PacedRebalancing(ShardAllocationStrategy strategy) {
    this.strategy = strategy;
  }

  @Override
  public void start(ActorSystem system) {
    if (strategy instanceof ActorSystemDependentAllocationStrategy dependent) {
      dependent.start(system);
    }
  }

  @Override
  public Future<ActorRef> allocateShard(
      ActorRef requester, String shard, Map<ActorRef, IndexedSeq<String>> allocations) {
    return strategy.allocateShard(requester, shard, allocations);
  }

  @Override
  public Future<Set<String>> rebalance(
      Map<ActorRef, IndexedSeq<String>> allocations, Set<String> inProgress) {
    if (inProgress.nonEmpty() || (!isPlaced(allocations) && skipped++ < MAX_SKIPPED_ROUNDS)) {
      return Future.successful(Set$.MODULE$.empty());
    }
    skipped = 0;
    return strategy
        .rebalance(allocations, inProgress)
        .map(round -> lastRound = round, ExecutionContext.fromExecutor(Runnable::run));
  }

  private boolean isPlaced(Map<ActorRef, IndexedSeq<String>> allocations) {
    HashSet<String> placed = new HashSet<>();
    CollectionConverters.asJava(allocations)
        .values()
        .forEach(shards -> placed.addAll(CollectionConverters.asJava(shards)));
    return lastRound.forall(placed::contains);
  }
}
