package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.ShardOwnership;
import java.util.function.Consumer;
import org.apache.pekko.actor.ActorRef;

/** What an entity receives. */
public sealed interface Message {
  /** A call, and who is to be given its one reply. That runs on the entity's thread. */
  record Ask(EntityCall call, Consumer<Reply> caller) implements Message {}

  /**
   * Asks where a shard is. It goes through Cluster Sharding, which places the shard if need be, and
   * is answered with {@link Located} once the shard's node holds it.
   */
  record Locate(int shard, ActorRef replyTo) implements Message {}

  /** The answer to {@link Locate}: the shard's calls are to be sent to this actor. */
  record Located(int shard, ActorRef inbox) {}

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
