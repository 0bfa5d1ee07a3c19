package io.shardhss.cluster.entity;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.fencing.ShardOwnership;
import io.shardhss.cluster.fencing.ShardTerms;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/**
 * Takes a shard when its first entity starts on this node, and releases it when the shard stops.
 */
final class OwnedShards {
  private final ActorSystem<?> system;
  private final ShardTerms terms;
  private final Map<ActorRef<?>, CompletableFuture<ShardOwnership>> byShard =
      new ConcurrentHashMap<>();

  OwnedShards(ActorSystem<?> system, ShardTerms terms) {
    this.system = system;
    this.terms = terms;
  }

  CompletableFuture<ShardOwnership> of(ActorRef<?> shard, int number) {
    return requireNonNull(
        byShard.compute(
            shard,
            (unused, known) -> {
              if (known == null) {
                system.systemActorOf(
                    releaser(shard, number), "releaser-" + UUID.randomUUID(), Props.empty());
              }
              return known != null && isUsable(known) ? known : terms.take(number);
            }));
  }

  int count() {
    return byShard.size();
  }

  private static boolean isUsable(CompletableFuture<ShardOwnership> ownership) {
    return !ownership.isDone()
        || (!ownership.isCompletedExceptionally() && ownership.join().holds());
  }

  private Behavior<Void> releaser(ActorRef<?> shard, int number) {
    return Behaviors.setup(
        context -> {
          context.watch(shard);
          return Behaviors.receive(Void.class)
              .onSignal(
                  Terminated.class,
                  stopped -> {
                    // Should this fail, the store is away, and the lease is about to lapse.
                    requireNonNull(byShard.remove(shard))
                        .thenCompose(ownership -> terms.release(number, ownership));
                    return Behaviors.stopped();
                  })
              .build();
        });
  }
}
