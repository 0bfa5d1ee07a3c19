package io.shardhss.cluster.entity;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.fencing.Tenure;
import io.shardhss.cluster.fencing.Terms;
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
final class Tenures {
  private final ActorSystem<?> system;
  private final Terms terms;
  private final Map<ActorRef<?>, CompletableFuture<Tenure>> byShard = new ConcurrentHashMap<>();

  Tenures(ActorSystem<?> system, Terms terms) {
    this.system = system;
    this.terms = terms;
  }

  CompletableFuture<Tenure> of(ActorRef<?> shard, int number) {
    return requireNonNull(
        byShard.compute(
            shard,
            (unused, known) -> {
              if (known == null) {
                system.systemActorOf(
                    releaser(shard, number), "tenure-" + UUID.randomUUID(), Props.empty());
              }
              return known != null && isUsable(known) ? known : terms.take(number);
            }));
  }

  int count() {
    return byShard.size();
  }

  private static boolean isUsable(CompletableFuture<Tenure> tenure) {
    return !tenure.isDone() || (!tenure.isCompletedExceptionally() && tenure.join().holds());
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
                        .thenCompose(tenure -> terms.release(number, tenure));
                    return Behaviors.stopped();
                  })
              .build();
        });
  }
}
