package io.shardhss.cluster.entity;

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
  private final HeapPassivation.Entry passivationEntry;
  private final CommandQueue queue = new CommandQueue();
  private @Nullable Entity<S> entity;
  private boolean waiting;
  private boolean stopping;

  private EntityHost(EntityServices<S> services, String name, ActorContext<Message> context) {
    super(Object.class);
    this.services = services;
    this.name = name;
    this.context = context;
    passivationEntry = services.passivation().enter(this::passivate);
  }

  /** Recovery begins only once the former owner can acknowledge nothing more. */
  static <S extends State<S>> Behavior<Message> start(
      EntityServices<S> services,
      String name,
      ActorContext<Message> context,
      CompletableFuture<ShardOwnership> ownership) {
    context.setLoggerName(PEKKO_LOGGER);
    EntityHost<S> host = new EntityHost<>(services, name, context);
    host.await(ownership, host::recover);
    return Behaviors.intercept(() -> host, Behaviors.ignore()).narrow();
  }

  /** The journal's own answers pass here too, and go straight to the entity. */
  @Override
  public Behavior<Object> aroundReceive(
      TypedActorContext<Object> actor, Object message, ReceiveTarget<Object> target) {
    try {
      if (message instanceof Message.Call call) {
        passivationEntry.touch();
        boolean first = queue.isEmpty();
        queue.add(call);
        return !first || entity == null || entity.tryRead()
            ? Behaviors.same()
            : target.apply(actor, Message.Control.NEXT);
      }
      if (message instanceof Message.Resume resume) {
        waiting = false;
        resume.next().run();
        return Behaviors.same();
      }
      if (message instanceof Message.Recover recover) {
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
      queue.abandon();
      passivationEntry.leave();
    }
    return next;
  }

  /** Starts the entity, or replaces one whose log has been removed. */
  void recover(ShardOwnership ownership) {
    waiting = true;
    context.getSelf().tell(new Message.Recover(ownership));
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

  /** Logs a failure, unless the store or the shard is merely out of reach. */
  void report(Throwable failure) {
    if (!(failure instanceof DriverException) && UnavailableException.behind(failure).isEmpty()) {
      LOG.error("{} has failed", Checks.quote(persistenceId()), failure);
    }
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
