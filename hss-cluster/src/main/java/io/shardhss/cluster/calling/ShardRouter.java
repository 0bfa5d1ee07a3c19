package io.shardhss.cluster.calling;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.entity.EntityCall;
import io.shardhss.cluster.entity.HostedShard;
import io.shardhss.cluster.entity.Message;
import io.shardhss.cluster.entity.Reply;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.journal.Serialized;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Subscribe;
import org.apache.pekko.serialization.SerializerWithStringManifest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes this node's calls straight to the nodes of their shards, and serves the calls of other
 * nodes. Cluster Sharding decides where a shard lives, and is asked only when that is not known.
 */
public final class ShardRouter {
  private static final Logger LOG = LoggerFactory.getLogger(ShardRouter.class);
  private static final Duration REVIEW_EVERY = Duration.ofMillis(100);

  private final Shards shards;
  private final Calls calls;
  private final SerializerWithStringManifest serializer;
  private final Executor dispatcher;

  /** They take what other nodes send. Each has its share of the shards. */
  private final List<ActorRef> inboxes;

  private final Map<ActorRef, Link> links = new ConcurrentHashMap<>();

  /** A shard on this node. */
  private record Here(HostedShard shard, Calls calls) implements ShardHome {
    @Override
    public void send(long id, EntityCall call) {
      shard.send(call, reply -> calls.close(id, reply));
    }

    @Override
    public @Nullable Reply tryRead(EntityCall call) {
      return shard.tryRead(call);
    }
  }

  public ShardRouter(ActorSystem<?> system, Shards shards, Duration deadline) {
    this.shards = shards;
    serializer = Serialized.serializerOf(system.classicSystem());
    dispatcher = system.executionContext();
    calls =
        new Calls(
            System::nanoTime,
            deadline,
            shard -> shards.locate(new Message.Locate(shard, inboxOf(shard))));
    inboxes =
        IntStream.range(0, Math.max(1, Runtime.getRuntime().availableProcessors() / 2))
            .mapToObj(
                n -> Adapter.toClassic(system.systemActorOf(inbox(), "inbox-" + n, Props.empty())))
            .toList();
    shards.receiveThrough(this::inboxOf);
    Cluster.get(system)
        .subscriptions()
        .tell(Subscribe.create(Adapter.toTyped(inboxes.get(0)), ClusterEvent.MemberRemoved.class));
    system.getWhenTerminated().thenRun(calls::giveUpAll);
    system
        .scheduler()
        .scheduleWithFixedDelay(
            REVIEW_EVERY, REVIEW_EVERY, calls::review, system.executionContext());
  }

  /** How many calls wait for a shard that is moving, or for a node that is silent. */
  public int stalled() {
    return calls.stalled();
  }

  /** The shards that this node needs, and has been unable to find for ten seconds. */
  public List<Integer> unserved() {
    return calls.unserved();
  }

  /** The caller is told once, within the deadline, and must not block. */
  void send(EntityCall call, Consumer<Reply> caller) {
    calls.open(call, caller);
  }

  private Behavior<Object> inbox() {
    return Behaviors.receiveMessage(
        message -> {
          if (message instanceof Batch batch) {
            receive(batch);
          } else if (message instanceof Message.Located located) {
            found(located);
          } else if (message instanceof ClusterEvent.MemberRemoved removed) {
            dropLinksTo(removed.member().address());
          }
          return Behaviors.same();
        });
  }

  private void receive(Batch batch) {
    Link back = linkTo(batch.from());
    back.noteHeard();
    batch.forEach(
        serializer,
        item -> {
          if (item instanceof Batch.Answer answer) {
            calls.close(answer.id(), answer.reply());
          } else {
            serve((Batch.Call) item, back);
          }
        },
        failure ->
            LOG.error(
                "A message from {} cannot be served", batch.from().path().address(), failure));
    back.flush();
  }

  private void serve(Batch.Call remote, Link back) {
    HostedShard shard = shards.hosted(remote.call().shard());
    Reply atOnce = shard == null ? new Reply.Moved() : shard.tryRead(remote.call());
    if (atOnce != null) {
      back.gather(new Batch.Answer(remote.id(), atOnce));
    } else {
      requireNonNull(shard)
          .send(remote.call(), reply -> back.sendSoon(new Batch.Answer(remote.id(), reply)));
    }
  }

  private void found(Message.Located located) {
    if (inboxes.contains(located.inbox())) {
      Optional.ofNullable(shards.hosted(located.shard()))
          .ifPresent(shard -> calls.found(located.shard(), new Here(shard, calls)));
    } else {
      Link link = linkTo(located.inbox());
      link.noteHeard();
      calls.found(located.shard(), link);
    }
  }

  private void dropLinksTo(Address node) {
    links.forEach(
        (inbox, link) -> {
          if (inbox.path().address().equals(node)) {
            links.remove(inbox);
            calls.forget(link);
          }
        });
  }

  private Link linkTo(ActorRef inbox) {
    return links.computeIfAbsent(
        inbox, unused -> new Link(inbox, inboxOf(inbox.hashCode()), serializer, dispatcher));
  }

  private ActorRef inboxOf(int key) {
    return inboxes.get(Math.floorMod(key, inboxes.size()));
  }
}
