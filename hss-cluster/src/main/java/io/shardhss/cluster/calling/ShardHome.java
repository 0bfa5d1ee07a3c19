package io.shardhss.cluster.calling;

import io.shardhss.cluster.entity.EntityCall;
import io.shardhss.cluster.entity.Reply;
import org.jspecify.annotations.Nullable;

/** The node on which a shard was last found. */
interface ShardHome {
  /** Sends a call. Its reply comes later, and on another thread. */
  void send(long id, EntityCall call);

  /** Answers a read at once if it can, and else gives null. */
  default @Nullable Reply tryRead(EntityCall call) {
    return null;
  }

  /** Whether nothing has come from the node since a time of {@link System#nanoTime}. */
  default boolean isSilentSince(long nanos) {
    return false;
  }
}
