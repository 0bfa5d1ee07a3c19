package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.ShardTerms;
import io.shardhss.cluster.journal.FollowUps;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Watched;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Clock;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.sharding.typed.ShardingMessageExtractor;
import org.apache.pekko.cluster.sharding.typed.javadsl.ClusterSharding;
import org.apache.pekko.cluster.sharding.typed.javadsl.EntityContext;
import org.apache.pekko.cluster.sharding.typed.javadsl.EntityTypeKey;
import org.jspecify.annotations.Nullable;

/**
 * Starts the entities. All kinds are one sharded type, so a subscriber's groups share its shard.
 */
public final class Shards {
  /** Stored data depends on it: an entity's epochs are those of its shard. */
  public static final int COUNT = 256;

  private static final EntityTypeKey<Message> TYPE = EntityTypeKey.create(Message.class, "entity");

  /** The name of the entity in each shard that answers {@link Message.Locate}. It has no log. */
  private static final String LOCATOR = "locator";

  private final HostedShards hosted;
  private final RecoveryQueue recoveries = new RecoveryQueue();
  private final JournalStore journal;
  private final HeapPassivation passivation;
  private final Clock clock;
  private final List<EntityServices<?>> kinds;
  private final ActorRef<Message> region;
  private volatile IntFunction<org.apache.pekko.actor.ActorRef> inboxes =
      shard -> org.apache.pekko.actor.ActorRef.noSender();
  private volatile Consumer<Notification> notifier = notification -> {};
  private volatile Supplier<Settings> settings = () -> Settings.EMPTY;
  private volatile ObjLongConsumer<Boolean> timer = (written, nanos) -> {};

  public Shards(
      ActorSystem<?> system,
      Store store,
      ShardTerms terms,
      HeapPassivation passivation,
      @Nullable ChangeSink feed,
      Clock clock) {
    hosted = new HostedShards(system, terms);
    this.passivation = passivation;
    this.clock = clock;
    journal = JournalStore.of(system.classicSystem());
    kinds =
        List.of(
            services(
                EntityKind.GROUP, store, feed, (name, group) -> offer(GroupId::new, name, group)),
            services(
                EntityKind.SUBSCRIBER,
                store,
                feed,
                (name, subscriber) -> offer(SubscriberId::new, name, subscriber)),
            services(EntityKind.SETTINGS, store, null, (name, state) -> {}));
    DeadLetters.answer(system);
    region =
        ClusterSharding.get(system)
            .init(
                org.apache.pekko.cluster.sharding.typed.javadsl.Entity.of(TYPE, this::entity)
                    .withStopMessage(Message.Control.STOP)
                    .withAllocationStrategy(new PacedRebalancing())
                    .withMessageExtractor(new ByPrefix()));
  }

  /** Names the copy of the settings that the entities on this node decide by. */
  public void readSettingsFrom(Supplier<Settings> copy) {
    settings = copy;
  }

  /** Names who is handed what the entities on this node owe. It is called on their threads. */
  public void notifyThrough(Consumer<Notification> newNotifier) {
    notifier = newNotifier;
  }

  /** Names who is told of each write whether it succeeded, and how many nanoseconds it took. */
  public void timeAppends(ObjLongConsumer<Boolean> newTimer) {
    timer = newTimer;
  }

  /** How many shards are on this node. A shard is placed when it is first used. */
  public int count() {
    return hosted.count();
  }

  public JournalStore journal() {
    return journal;
  }

  public HeapPassivation passivation() {
    return passivation;
  }

  public FollowUps followUps(EntityKind<?> kind) {
    return kinds.stream()
        .filter(services -> services.kind().name().equals(kind.name()))
        .findFirst()
        .orElseThrow()
        .followUps();
  }

  /** Names the actor on this node that takes other nodes' calls for each shard. */
  public void receiveThrough(IntFunction<org.apache.pekko.actor.ActorRef> inboxOfShard) {
    inboxes = inboxOfShard;
  }

  /** Asks where a shard is. The question may be lost. */
  public void locate(Message.Locate question) {
    region.tell(question);
  }

  /** A shard, if it is on this node. */
  public @Nullable HostedShard hosted(int shard) {
    return hosted.find(shard);
  }

  private <S extends State<S>> EntityServices<S> services(
      EntityKind<S> kind, Store store, @Nullable ChangeSink feed, BiConsumer<String, S> outbox) {
    return new EntityServices<>(
        kind,
        journal,
        new FollowUps(store, kind.tags(), clock),
        feed,
        passivation,
        recoveries,
        clock,
        () -> settings.get(),
        outbox,
        (written, nanos) -> timer.accept(written, nanos));
  }

  private void offer(Function<String, EntityId> id, String name, Watched state) {
    if (!state.watchers().all().isEmpty()) {
      state.owed(id.apply(name), clock.instant()).forEach(notifier);
    }
  }

  private Behavior<Message> entity(EntityContext<Message> context) {
    String address = context.getEntityId();
    int slash = address.indexOf('/');
    int number = Integer.parseInt(address, 0, slash, 10);
    String id = address.substring(slash + 1);
    // The context's getShard() is one actor for all shards. The parent is the shard itself.
    return Behaviors.setup(
        actor -> {
          HostedShard shard = hosted.of(Adapter.toTyped(Adapter.toClassic(actor).parent()), number);
          if (id.equals(LOCATOR)) {
            return locator(shard);
          }
          EntityServices<?> services =
              kinds.stream().filter(one -> one.kind().has(id)).findFirst().orElseThrow();
          return EntityHost.start(services, services.kind().entity(id), actor, shard);
        });
  }

  private Behavior<Message> locator(HostedShard shard) {
    return Behaviors.receiveMessage(
        message -> {
          if (!(message instanceof Message.Locate question)) {
            return Behaviors.stopped();
          }
          Message.Located answer =
              new Message.Located(question.shard(), inboxes.apply(question.shard()));
          shard.ownership().thenRun(() -> question.replyTo().tell(answer, answer.inbox()));
          return Behaviors.same();
        });
  }

  /** An entity's id is its shard, a slash, and its persistence id. */
  private static final class ByPrefix extends ShardingMessageExtractor<Message, Message> {
    @Override
    public String entityId(Message message) {
      return message instanceof Message.Ask ask
          ? ask.call().shard() + "/" + ask.call().persistenceId()
          : ((Message.Locate) message).shard() + "/" + LOCATOR;
    }

    @Override
    public String shardId(String address) {
      return address.substring(0, address.indexOf('/'));
    }

    @Override
    public Message unwrapMessage(Message message) {
      return message;
    }
  }
}
