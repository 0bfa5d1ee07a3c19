package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.Tenure;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Request;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What an entity receives. */
public sealed interface Message {
  /**
   * A request on its way to an entity, perhaps on another node.
   *
   * @param entity the shard, a slash and the persistence id
   * @param deadline when the caller stops waiting; the request is not begun after that
   */
  record Call(
      String entity,
      Request<?, ?> request,
      Author author,
      Instant deadline,
      org.apache.pekko.actor.ActorRef replyTo)
      implements Message {}

  /** The wait for the shard has ended. */
  record Seated(@Nullable Tenure tenure) implements Message {}

  /** What the entity tells itself, or its shard tells it. */
  enum Cue implements Message {
    /** Comes first after recovery. */
    START,
    /** Saves the events that were only noted. */
    SAVE,
    STOP
  }
}
