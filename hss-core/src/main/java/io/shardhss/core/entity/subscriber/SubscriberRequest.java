package io.shardhss.core.entity.subscriber;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;

/** What can be asked of a subscriber. */
public interface SubscriberRequest<R> extends Request<Subscriber, R> {
  /** Decides when no intent stands in the way. */
  Decision<R> proceed(Subscriber state, Context context);

  /**
   * Whether the request must wait for an open intent, because it uses data that the intent may
   * change.
   */
  default boolean waitsForIntent() {
    return true;
  }

  @Override
  default Decision<R> decide(Subscriber state, Context context) {
    return state.sh().intent() != null && waitsForIntent()
        ? Decision.refuse(Reason.INTENT_OPEN, "another request is changing the subscriber")
        : PushRules.addTo(proceed(state, context), state, context);
  }
}
