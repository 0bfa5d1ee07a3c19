package io.shardhss.cluster.entity;

import io.shardhss.core.entity.Request;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The calls that wait for one entity, in their order. */
final class CommandQueue {
  private static final int MAX = 1024;
  private final Deque<Waiting> waiting = new ArrayDeque<>(2);

  private static final class Waiting {
    final Message.Call call;
    @Nullable Request<?, ?> rival;
    boolean inDoubt;

    Waiting(Message.Call call) {
      this.call = call;
    }
  }

  void add(Message.Call call) {
    if (waiting.size() == MAX) {
      call.answer(new Reply.Unavailable("too many requests wait for this user", false));
    } else {
      waiting.add(new Waiting(call));
    }
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  Message.Call first() {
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
    Message.Call winner = first();
    for (Waiting other : waiting) {
      if (!other.call.author().equals(winner.author())
          && other.call.request().rivals(winner.request())) {
        other.rival = winner.request();
      }
    }
  }

  /** Answers the first call. */
  void answer(Reply reply) {
    waiting.remove().call.answer(reply);
  }

  /** Answers all calls, for an entity that stops. */
  void abandon() {
    while (!waiting.isEmpty()) {
      answer(
          new Reply.Unavailable(
              "the store or the shard is out of reach", waiting.element().inDoubt));
    }
  }
}
