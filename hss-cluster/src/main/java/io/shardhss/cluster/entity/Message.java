package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.ShardOwnership;
import io.shardhss.core.entity.Request;
import io.shardhss.core.model.eventsourcing.Author;
import org.apache.pekko.actor.ActorRef;

/** What an entity receives. */
public sealed interface Message {
  /**
   * A request on its way to an entity, perhaps on another node.
   *
   * @param entity the shard, a slash and the persistence id
   * @param deadline when the caller stops waiting, in epoch milliseconds; the request is not begun
   *     after that
   * @param id comes back with the {@link CallAnswer}
   */
  record Call(
      String entity, Request<?, ?> request, Author author, long deadline, ActorRef replyTo, long id)
      implements Message {
    void answer(Reply reply) {
      replyTo.tell(new CallAnswer(id, reply), ActorRef.noSender());
    }
  }

  /** The store has answered, and the entity can go on with this. */
  record Resume(Runnable next) implements Message {}

  /** The node holds the entity's shard, and the entity can read its log. */
  record Recover(ShardOwnership ownership) implements Message {}

  /** What the entity tells itself, or its shard tells it. */
  enum Control implements Message {
    /** Calls wait in the entity's queue. */
    NEXT,
    /** Saves the events that were recorded lazily, if they have waited long enough. */
    SAVE,
    STOP,
    /** The store or the shard is out of reach. */
    FAIL
  }
}
