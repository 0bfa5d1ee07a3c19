package io.shardhss.cluster.entity;

import static org.assertj.core.api.Assertions.assertThat;
import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.cluster.sharding.ShardCoordinator.AbstractShardAllocationStrategy;
import org.junit.jupiter.api.Test;
import scala.collection.immutable.IndexedSeq;
import scala.concurrent.Future;

class PacedRebalancingTest {
  private final PacedRebalancing paced = new PacedRebalancing(new AlwaysMovingShardOne());

  private static final class AlwaysMovingShardOne extends AbstractShardAllocationStrategy {
    @Override
    public Future<ActorRef> allocateShard(
        ActorRef requester, String shard, Map<ActorRef, IndexedSeq<String>> allocations) {
      return Future.successful(requester);
    }

    @Override
    public Future<Set<String>> rebalance(
        Map<ActorRef, IndexedSeq<String>> allocations, Set<String> inProgress) {
      return Future.successful(Set.of("1"));
    }
  }

  @Test
  void theNextRoundWaitsUntilTheShardsOfTheLastHaveHomes() {
    assertThat(round(List.of("1", "2"), Set.of())).containsExactly("1");
    assertThat(round(List.of("1", "2"), Set.of("1"))).isEmpty();
    assertThat(round(List.of("2"), Set.of())).isEmpty();
    assertThat(round(List.of("1", "2"), Set.of())).containsExactly("1");
  }

  @Test
  void aShardThatGetsNoHomeDoesNotEndRebalancing() {
    round(List.of("1", "2"), Set.of());

    assertThat(
            Stream.generate(() -> round(List.of("2"), Set.of()))
                .limit(PacedRebalancing.MAX_SKIPPED_ROUNDS)
                .toList())
        .allMatch(Set::isEmpty);
    assertThat(round(List.of("2"), Set.of())).containsExactly("1");
  }

  private Set<String> round(List<String> placed, Set<String> inProgress) {
    Map<ActorRef, IndexedSeq<String>> allocations =
        Collections.singletonMap(ActorRef.noSender(), asScala(placed).toIndexedSeq());
    return asJava(
        paced
            .rebalance(
                scala.collection.immutable.Map.from(asScala(allocations)),
                asScala(inProgress).<String>toSet())
            .value()
            .get()
            .get());
  }
}
