package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.Tenure;
import io.shardhss.cluster.fencing.Terms;
import io.shardhss.core.entity.State;
import io.shardhss.core.identity.EntityId;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.notification.Notification;
import io.shardhss.core.notification.Watched;
import io.shardhss.core.settings.Settings;
import java.time.Clock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.StashBuffer;
import org.apache.pekko.cluster.sharding.typed.ShardingMessageExtractor;
import org.apache.pekko.cluster.sharding.typed.javadsl.ClusterSharding;
import org.apache.pekko.cluster.sharding.typed.javadsl.EntityContext;
import org.apache.pekko.cluster.sharding.typed.javadsl.EntityTypeKey;

/**
 * Starts the entities. All kinds are one sharded type, so a subscriber's groups share its shard.
 */
public final class Shards {
  /** Stored data depends on it: an entity's epochs are those of its shard. */
  public static final int COUNT = 256;

  private static final EntityTypeKey<Message> TYPE = EntityTypeKey.create(Message.class, "entity");

  private final Tenures tenures;
  private final Clock clock;
  private final ActorRef<Message.Call> region;
  private volatile Consumer<Notification> notifier = notification -> {};
  private volatile Supplier<Settings> settings = () -> Settings.EMPTY;

  public Shards(ActorSystem<?> system, Terms terms, Clock clock) {
    this.tenures = new Tenures(system, terms);
    this.clock = clock;
    DeadLetters.answer(system);
    region =
        ClusterSharding.get(system)
            .init(
                org.apache.pekko.cluster.sharding.typed.javadsl.Entity.of(TYPE, this::entity)
                    .withStopMessage(Message.Cue.STOP)
                    .withMessageExtractor(new ByPrefix()));
  }

  /** Names the copy of the settings that the entities on this node decide by. */
  public void consult(Supplier<Settings> copy) {
    settings = copy;
  }

  /** Names who is handed what the entities on this node owe. It is called on their threads. */
  public void notifyThrough(Consumer<Notification> newNotifier) {
    notifier = newNotifier;
  }

  /** How many shards are on this node. A shard is placed when it is first used. */
  public int count() {
    return tenures.count();
  }

  ActorRef<Message.Call> region() {
    return region;
  }

  static String address(int shard, String persistenceId) {
    return shard + "/" + persistenceId;
  }

  private Behavior<Message> entity(EntityContext<Message> context) {
    String address = context.getEntityId();
    int slash = address.indexOf('/');
    int shard = Integer.parseInt(address, 0, slash, 10);
    String id = address.substring(slash + 1);
    Entity.Seat<?> seat;
    if (Kind.GROUP.has(id)) {
      seat = watched(Kind.GROUP, shard, id, new GroupId(Kind.GROUP.entity(id)));
    } else if (Kind.SUBSCRIBER.has(id)) {
      seat = watched(Kind.SUBSCRIBER, shard, id, new SubscriberId(Kind.SUBSCRIBER.entity(id)));
    } else {
      seat = new Entity.Seat<>(Kind.SETTINGS, shard, id, clock, () -> settings.get(), state -> {});
    }
    Line line = new Line();
    Behavior<Message> seating =
        Behaviors.setup(
            actor -> {
              // The context's getShard() is one actor for all shards. The parent is the shard
              // itself.
              ActorRef<Void> parent = Adapter.toTyped(Adapter.toClassic(actor).parent());
              actor.pipeToSelf(
                  tenures.of(parent, shard), (tenure, failure) -> new Message.Seated(tenure));
              return Behaviors.withStash(2 * Line.MAX, early -> awaitTenure(seat, line, early));
            });
    return Behaviors.intercept(
        () -> line, Behaviors.supervise(seating).onFailure(SupervisorStrategy.stop()));
  }

  private <S extends State<S> & Watched> Entity.Seat<S> watched(
      Kind<S> kind, int shard, String persistenceId, EntityId id) {
    return new Entity.Seat<>(
        kind,
        shard,
        persistenceId,
        clock,
        () -> settings.get(),
        state -> state.owed(id, clock.instant()).forEach(notifier));
  }

  /** Recovery begins only once the former owner can acknowledge nothing more. */
  private static Behavior<Message> awaitTenure(
      Entity.Seat<?> seat, Line line, StashBuffer<Message> early) {
    early.stash(Message.Cue.START);
    return Behaviors.receiveMessage(
        message -> {
          if (message instanceof Message.Seated seated) {
            Tenure tenure = seated.tenure();
            return tenure == null
                ? Behaviors.stopped()
                : early.unstashAll(
                    Behaviors.withTimers(timers -> new Entity<>(seat, tenure, line, timers)));
          }
          early.stash(message);
          return Behaviors.same();
        });
  }

  private static final class ByPrefix extends ShardingMessageExtractor<Message.Call, Message> {
    @Override
    public String entityId(Message.Call call) {
      return call.entity();
    }

    @Override
    public String shardId(String address) {
      return address.substring(0, address.indexOf('/'));
    }

    @Override
    public Message unwrapMessage(Message.Call call) {
      return call;
    }
  }
}
