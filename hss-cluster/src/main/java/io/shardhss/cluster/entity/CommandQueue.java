package io.shardhss.cluster.entity;

import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Watchers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The calls that wait for one entity, in their order. */
final class CommandQueue {
  private static final int MAX = 1024;

  /** Every watcher of an entity may confirm a notification at once. Those have their own room. */
  private static final int MAX_DELIVERY_REQUESTS = 2 * Watchers.MAX;

  private final Deque<Waiting> waiting = new ArrayDeque<>(2);
  private int deliveryRequests;

  private static final class Waiting {
    final EntityCall call;
    final Consumer<Reply> caller;
    @Nullable Request<?, ?> rival;
    boolean inDoubt;

    Waiting(Message.Ask ask) {
      call = ask.call();
      caller = ask.caller();
    }
  }

  void add(Message.Ask ask) {
    boolean delivery = ask.call().request() instanceof DeliveryRequest;
    if (delivery
        ? deliveryRequests == MAX_DELIVERY_REQUESTS
        : waiting.size() - deliveryRequests == MAX) {
      ask.caller().accept(new Reply.Unavailable("too many requests wait for this user", false));
    } else {
      deliveryRequests += delivery ? 1 : 0;
      waiting.add(new Waiting(ask));
    }
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  /** Whether there are calls, and all their callers have given up by a time in milliseconds. */
  boolean hasExpired(long now) {
    return !waiting.isEmpty() && waiting.stream().allMatch(one -> now > one.call.deadline());
  }

  EntityCall first() {
    return waiting.element().call;
  }

  /** A rival of the first call that was written while it waited. */
  @Nullable Request<?, ?> rival() {
    return waiting.element().rival;
  }

  /** The first call's events are about to be written. */
  void markInDoubt() {
    waiting.element().inDoubt = true;
  }

  /** The first call's events are written: other authors who waited to change the same have lost. */
  void markRivals() {
    EntityCall winner = first();
    for (Waiting other : waiting) {
      if (!other.call.author().equals(winner.author())
          && other.call.request().rivals(winner.request())) {
        other.rival = winner.request();
      }
    }
  }

  /** Answers the first call. */
  void answer(Reply reply) {
    Waiting first = waiting.remove();
    deliveryRequests -= first.call.request() instanceof DeliveryRequest ? 1 : 0;
    first.caller.accept(reply);
  }

  /** Answers all calls, for an entity that stops. Unless it has failed, its successor gets them. */
  void abandon(boolean failed) {
    while (!waiting.isEmpty()) {
      boolean inDoubt = waiting.element().inDoubt;
      answer(
          failed || inDoubt
              ? new Reply.Unavailable("the store or the shard is out of reach", inDoubt)
              : new Reply.Moved());
    }
  }
}
