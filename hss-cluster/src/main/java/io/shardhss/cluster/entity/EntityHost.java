package io.shardhss.cluster.entity;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.DriverException;
import io.shardhss.cluster.fencing.ShardOwnership;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.value.Checks;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.BehaviorInterceptor;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.sharding.ShardRegion;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stands in front of an {@link Entity}, in the same actor. It lets the entity recover only once the
 * node holds the shard, and keeps the calls in a {@link CommandQueue} instead of Pekko's stash.
 * There they can be bounded, compared with each other, and answered if the entity stops.
 */
final class EntityHost<S extends State<S>> extends BehaviorInterceptor<Object, Object> {
  private static final Logger LOG = LoggerFactory.getLogger(EntityHost.class);

  /** Pekko logs a stack trace for each entity in an outage. The server turns this logger off. */
  private static final String PEKKO_LOGGER = "org.apache.pekko.persistence.entity";

  private final EntityServices<S> services;
  private final String name;
  private final ActorContext<Message> context;
  private final HostedShard shard;
  private final HeapPassivation.Entry passivationEntry;
  private final CommandQueue queue = new CommandQueue();
  private @Nullable Entity<S> entity;
  private RecoveryQueue.@Nullable Turn recoveryTurn;
  private boolean waiting;
  private boolean stopping;
  private volatile boolean failed;

  private EntityHost(
      EntityServices<S> services, String name, ActorContext<Message> context, HostedShard shard) {
    super(Object.class);
    this.shard = shard;
    this.services = services;
    this.name = name;
    this.context = context;
    passivationEntry = services.passivation().enter(this::passivate);
  }

  /** Recovery begins only once the former owner can acknowledge nothing more. */
  static <S extends State<S>> Behavior<Message> start(
      EntityServices<S> services, String name, ActorContext<Message> context, HostedShard shard) {
    context.setLoggerName(PEKKO_LOGGER);
    EntityHost<S> host = new EntityHost<>(services, name, context, shard);
    host.await(shard.ownership(), host::recover);
    return Behaviors.intercept(() -> host, Behaviors.ignore()).narrow();
  }

  /** The journal's own answers pass here too, and go straight to the entity. */
  @Override
  public Behavior<Object> aroundReceive(
      TypedActorContext<Object> actor, Object message, ReceiveTarget<Object> target) {
    try {
      if (message instanceof Message.Ask ask) {
        touch();
        boolean first = queue.isEmpty();
        queue.add(ask);
        return !first || entity == null
            ? Behaviors.same()
            : target.apply(actor, Message.Control.NEXT);
      }
      if (message instanceof Message.Resume resume) {
        waiting = false;
        resume.next().run();
        return Behaviors.same();
      }
      if (message instanceof Message.Recover recover) {
        if (queue.hasExpired(services.clock().millis())) {
          failed = true;
          return Behaviors.stopped();
        }
        waiting = false;
        entity = new Entity<>(this, context, recover.ownership());
        return entity.unsafeCast();
      }
      stopping |= message == Message.Control.STOP;
      return message == Message.Control.FAIL ? Behaviors.stopped() : target.apply(actor, message);
    } catch (RuntimeException failure) {
      report(failure);
      return Behaviors.stopped();
    }
  }

  @Override
  public Behavior<Object> aroundSignal(
      TypedActorContext<Object> actor, Signal signal, SignalTarget<Object> target) {
    Behavior<Object> next = target.apply(actor, signal);
    if (signal instanceof PostStop) {
      withdraw();
      endRecovery();
      queue.abandon(failed && (entity == null || !entity.hasLostItsShard()));
      passivationEntry.leave();
    }
    return next;
  }

  /** Starts the entity, or replaces one whose log has been removed. */
  void recover(ShardOwnership ownership) {
    RecoveryQueue.Turn turn = services.recoveries().enter();
    recoveryTurn = turn;
    await(
        turn.begun,
        done -> {
          waiting = true;
          context.getSelf().tell(new Message.Recover(ownership));
        });
  }

  void endRecovery() {
    if (recoveryTurn != null) {
      services.recoveries().leave(recoveryTurn);
      recoveryTurn = null;
    }
  }

  /** Lets other threads read the entity's durable state. */
  void expose() {
    shard.add(persistenceId(), requireNonNull(entity));
  }

  void withdraw() {
    shard.remove(persistenceId());
  }

  /** Any thread may call it. */
  void touch() {
    passivationEntry.touch();
  }

  /** Holds the calls back until a step has ended. If the step fails, the actor stops. */
  <T> void await(CompletableFuture<T> step, Consumer<T> next) {
    if (step.isDone() && !step.isCompletedExceptionally()) {
      next.accept(step.join());
      return;
    }
    waiting = true;
    ActorRef<Message> self = context.getSelf();
    step.whenComplete(
        (value, failure) -> {
          if (failure == null) {
            self.tell(new Message.Resume(() -> next.accept(value)));
          } else {
            report(failure);
            self.tell(Message.Control.FAIL);
          }
        });
  }

  /** Has the entity go on with what has gathered while it was busy. */
  void proceed() {
    if (stopping || !queue.isEmpty()) {
      context.getSelf().tell(Message.Control.NEXT);
    }
  }

  /** Notes the failure that stops the entity. It is logged unless the store is merely away. */
  void report(Throwable failure) {
    failed = true;
    if (!isOutage(failure)) {
      LOG.error("{} has failed", Checks.quote(persistenceId()), failure);
    }
  }

  /** Pekko wraps the failure of a recovery in one of its own. */
  static boolean isOutage(@Nullable Throwable failure) {
    return failure instanceof DriverException
        || failure instanceof UnavailableException
        || (failure != null && isOutage(failure.getCause()));
  }

  void weigh(long bytes) {
    passivationEntry.weigh(bytes);
  }

  boolean isWaiting() {
    return waiting;
  }

  boolean isStopping() {
    return stopping;
  }

  EntityServices<S> services() {
    return services;
  }

  CommandQueue queue() {
    return queue;
  }

  String name() {
    return name;
  }

  String persistenceId() {
    return services.kind().persistenceId(name);
  }

  /**
   * The shard holds the next calls back until this has stopped. The parent never changes, so any
   * thread may ask for it.
   */
  private void passivate() {
    Adapter.toClassic(context)
        .parent()
        .tell(
            new ShardRegion.Passivate(Message.Control.STOP), Adapter.toClassic(context.getSelf()));
  }
}
