package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.Tenure;
import io.shardhss.core.entity.Request;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.BehaviorInterceptor;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/**
 * The calls that wait for one entity, in their order. It stands in front of the stash of {@code
 * EventSourcedBehavior}, so it can bound them, see rivals meet, and answer them if the entity
 * stops.
 */
final class Line extends BehaviorInterceptor<Message, Message> {
  static final int MAX = 1024;

  private final Deque<Waiting> waiting = new ArrayDeque<>(2);
  private @Nullable Tenure writingUnder;

  private static final class Waiting {
    final Message.Call call;
    @Nullable Request<?, ?> rival;
    boolean inDoubt;

    Waiting(Message.Call call) {
      this.call = call;
    }
  }

  Line() {
    super(Message.class);
  }

  @Override
  public Behavior<Message> aroundReceive(
      TypedActorContext<Message> context, Message message, ReceiveTarget<Message> target) {
    if (message instanceof Message.Call call) {
      if (waiting.size() == MAX) {
        send(call, new Reply.Unavailable("too many requests wait for this user", false));
        return Behaviors.same();
      }
      waiting.add(new Waiting(call));
    }
    return target.apply(context, message);
  }

  @Override
  public Behavior<Message> aroundSignal(
      TypedActorContext<Message> context, Signal signal, SignalTarget<Message> target) {
    if (signal instanceof PostStop) {
      if (writingUnder != null) {
        writingUnder.doubt();
      }
      while (!waiting.isEmpty()) {
        answer(
            new Reply.Unavailable(
                "the store or the shard is out of reach", waiting.element().inDoubt));
      }
    }
    return target.apply(context, signal);
  }

  /** A rival of the first call that was written while it waited. */
  @Nullable Request<?, ?> rival() {
    return waiting.element().rival;
  }

  void writing(@Nullable Tenure tenure) {
    writingUnder = tenure;
  }

  /** The first call's events are about to be written. */
  void stake() {
    waiting.element().inDoubt = true;
  }

  /** The first call's events are written: other authors who waited to change the same have lost. */
  void win() {
    Message.Call winner = waiting.element().call;
    for (Waiting other : waiting) {
      if (!other.call.author().equals(winner.author())
          && other.call.request().rivals(winner.request())) {
        other.rival = winner.request();
      }
    }
  }

  /** Answers the first call. */
  void answer(Reply reply) {
    send(waiting.remove().call, reply);
  }

  static void send(Message.Call call, Reply reply) {
    call.replyTo().tell(reply, org.apache.pekko.actor.ActorRef.noSender());
  }
}
