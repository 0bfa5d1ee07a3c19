package io.shardhss.cluster.entity;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.fencing.ShardTerms;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/**
 * Claims a shard when its first entity starts on this node, and releases it when the shard stops.
 */
final class HostedShards {
  private final ActorSystem<?> system;
  private final ShardTerms terms;
  private final Map<ActorRef<Message>, HostedShard> byActor = new ConcurrentHashMap<>();
  private final AtomicReferenceArray<@Nullable HostedShard> byNumber =
      new AtomicReferenceArray<>(Shards.COUNT);

  HostedShards(ActorSystem<?> system, ShardTerms terms) {
    this.system = system;
    this.terms = terms;
  }

  HostedShard of(ActorRef<Message> actor, int number) {
    return byActor.computeIfAbsent(
        actor,
        unused -> {
          HostedShard shard = new HostedShard(actor, terms.claim(number));
          byNumber.set(number, shard);
          system.systemActorOf(
              releaser(actor, number), "releaser-" + UUID.randomUUID(), Props.empty());
          return shard;
        });
  }

  @Nullable HostedShard find(int number) {
    return byNumber.get(number);
  }

  int count() {
    return byActor.size();
  }

  private Behavior<Void> releaser(ActorRef<Message> actor, int number) {
    return Behaviors.setup(
        context -> {
          context.watch(actor);
          return Behaviors.receive(Void.class)
              .onSignal(
                  Terminated.class,
                  stopped -> {
                    HostedShard shard = requireNonNull(byActor.remove(actor));
                    byNumber.compareAndSet(number, shard, null);
                    shard.stopped();
                    return Behaviors.stopped();
                  })
              .build();
        });
  }
}
