package io.shardhss.core.procedure.s6a;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.ImsiRequest;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.profile.PrivateUser;

/** A subscriber's two parts in an authentication information retrieval (§5.2.3.1.3). */
public sealed interface AuthenticationInformation<R> extends ImsiRequest<R> {
  record Prepare(Imsi imsi) implements AuthenticationInformation<AuthenticationData> {
    @Override
    public Decision<AuthenticationData> decideForKnownUser(
        Subscriber state, PrivateUser user, Context context) {
      if (requireNonNull(state.profile()).suspended()) {
        return suspended(Reason.AUTHORIZATION_REJECTED);
      }
      return user.packet().apns().isEmpty()
          ? withoutApn(Reason.UNKNOWN_EPS_SUBSCRIPTION)
          : Decision.answer(AuthenticationData.of(state, user));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  record Issue(Imsi imsi, SequenceRequest sequenceRequest)
      implements AuthenticationInformation<AkaSequence> {
    @Override
    public Decision<AkaSequence> decideForKnownUser(
        Subscriber state, PrivateUser user, Context context) {
      return state
          .authentication()
          .issue(
              sequenceRequest,
              user,
              state.provisioning(),
              context.now(),
              Reason.AUTHENTICATION_DATA_UNAVAILABLE);
    }
  }
}
