package io.shardhss.core.entity;

import io.shardhss.core.model.eventsourcing.Decision;

/** Something asked of an entity with state {@code S}, for a result {@code R}. */
public interface Request<S, R> {

  Decision<R> decide(S state, Context context);

  /** Whether the request changes nothing, so that losing it leaves nothing in doubt. */
  default boolean readsOnly() {
    return false;
  }

  /**
   * Whether the entity must hand its owed notifications to the notifier, as it does after a write.
   */
  default boolean triggersDelivery() {
    return false;
  }

  /** Whether this request and {@code other} change the same data. */
  default boolean rivals(Request<?, ?> other) {
    return false;
  }
}
