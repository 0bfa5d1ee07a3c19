package io.shardhss.core.entity.subscriber;

import io.shardhss.core.entity.Context;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.profile.PrivateUser;

/** A request about the private identity that has an IMSI. */
public interface ImsiRequest<R> extends SubscriberRequest<R> {
  Imsi imsi();

  /** Decides for an IMSI that is the subscriber's. */
  Decision<R> decideForKnownUser(Subscriber state, PrivateUser user, Context context);

  @Override
  default Decision<R> proceed(Subscriber state, Context context) {
    return state
        .profileOf(imsi())
        .map(profile -> decideForKnownUser(state, profile.ownersOf(imsi()).get(0), context))
        .orElseGet(() -> Decision.refuse(Reason.USER_UNKNOWN, imsi() + " is not provisioned"));
  }

  default <T> Decision<T> suspended(Reason reason) {
    return Decision.refuse(reason, "the subscriber of " + imsi() + " is suspended");
  }

  default <T> Decision<T> withoutApn(Reason reason) {
    return Decision.refuse(reason, imsi() + " has no APN");
  }
}
