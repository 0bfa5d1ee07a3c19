package io.shardhss.cluster.calling;

import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.internal.ThreadExecutorMap;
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
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.SupervisorStrategy;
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
  private static final String DISPATCHER = "shardhss.transport-dispatcher";

  private final Shards shards;
  private final Calls calls;
  private final SerializerWithStringManifest serializer;
  private final Executor dispatcher;
  private volatile BiConsumer<ActorRef, Object> postReader = (from, item) -> {};

  /** They take what other nodes send. Each has its share of the shards. */
  private final List<ActorRef> inboxes;

  private final Map<ActorRef, Link> links = new ConcurrentHashMap<>();

  /**
   * When each node was last heard. It may answer from another inbox than the one that was called.
   */
  private final Map<Address, AtomicLong> heard = new ConcurrentHashMap<>();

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
    dispatcher = system.dispatchers().lookup(DispatcherSelector.fromConfig(DISPATCHER));
    calls =
        new Calls(
            System::nanoTime,
            deadline,
            shard -> shards.locate(new Message.Locate(shard, inboxOf(shard))));
    inboxes =
        IntStream.range(0, Math.max(1, Runtime.getRuntime().availableProcessors() / 2))
            .mapToObj(
                n ->
                    Adapter.toClassic(
                        system.systemActorOf(
                            inbox(), "inbox-" + n, DispatcherSelector.fromConfig(DISPATCHER))))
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

  /**
   * The caller is told once, within the deadline, and must not block. One that runs on an event
   * loop is told there, where its request's data is in the cache and its answers share a write.
   */
  void send(EntityCall call, Consumer<Reply> caller) {
    EventExecutor loop = ThreadExecutorMap.currentExecutor();
    calls.open(
        call,
        reply -> {
          if (loop == null || loop.inEventLoop() || loop.isShuttingDown()) {
            caller.accept(reply);
          } else {
            loop.execute(() -> caller.accept(reply));
          }
        });
  }

  /** Where other nodes can {@link #post} to this one. */
  public ActorRef address() {
    return inboxes.get(0);
  }

  /**
   * Sends another node a message that is no call. It shares the calls' batches, and may be lost.
   */
  public void post(ActorRef address, Object message) {
    linkTo(address).sendSoon(message);
  }

  /** Names who is given what other nodes post, with the sender's address. It must not block. */
  public void readPostsWith(BiConsumer<ActorRef, Object> reader) {
    postReader = reader;
  }

  /**
   * Has every shard placed, so that no request has to wait for that. It goes on in the background.
   */
  public void locateAll() {
    calls.seekAll();
  }

  /** Whether this node knows where all the shards are that it has asked for. */
  public boolean isSettled() {
    return calls.isSettled();
  }

  private Behavior<Object> inbox() {
    return Behaviors.supervise(
            Behaviors.<Object>receiveMessage(
                message -> {
                  if (message instanceof Batch batch) {
                    receive(batch);
                  } else if (message instanceof Message.Located located) {
                    found(located);
                  } else if (message instanceof ClusterEvent.MemberRemoved removed) {
                    dropLinksTo(removed.member().address());
                  }
                  return Behaviors.same();
                }))
        .onFailure(SupervisorStrategy.resume());
  }

  private void receive(Batch batch) {
    Link back = linkTo(batch.from());
    back.noteHeard();
    Consumer<Exception> onFailure =
        failure ->
            LOG.error("A message from {} cannot be served", batch.from().path().address(), failure);
    // The whole batch is decoded first, so that its answers reach an event loop together.
    for (Object item : batch.decode(serializer, onFailure)) {
      try {
        receive(item, batch.from(), back);
      } catch (RuntimeException failure) {
        onFailure.accept(failure);
      }
    }
    back.flush();
  }

  private void receive(Object item, ActorRef from, Link back) {
    if (item instanceof Batch.Answer answer) {
      calls.close(answer.id(), answer.reply());
    } else if (item instanceof Batch.Call call) {
      serve(call, back);
    } else {
      postReader.accept(from, item);
    }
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
    heard.remove(node);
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
        inbox,
        unused ->
            new Link(
                inbox,
                inboxOf(inbox.hashCode()),
                heard.computeIfAbsent(
                    inbox.path().address(), node -> new AtomicLong(System.nanoTime())),
                serializer,
                dispatcher));
  }

  private ActorRef inboxOf(int key) {
    return inboxes.get(Math.floorMod(key, inboxes.size()));
  }
}
