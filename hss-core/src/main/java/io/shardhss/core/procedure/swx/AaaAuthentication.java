package io.shardhss.core.procedure.swx;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.entity.subscriber.packet.AaaChanged;
import io.shardhss.core.entity.subscriber.packet.Non3gppAdmission;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.profile.PrivateUser;
import java.util.List;
import java.util.Optional;

/**
 * A subscriber's two parts in an authentication (§8.1.2.1.2). Between them its secrets are opened.
 */
public sealed interface AaaAuthentication<R> extends AaaRequest<R> {
  /** The one that asks. */
  AaaServer server();

  /** Whether it says that the user's server has failed. */
  boolean takesOver();

  /** Step 8. {@code stored} is the user's server so far. */
  Decision<AaaAnswer<R>> decideForAdmittedUser(
      Subscriber state, PrivateUser user, Optional<AaaServer> stored, Context context);

  @Override
  default Imsi imsi() {
    return server().imsi();
  }

  /** Steps 2 to 7. */
  @Override
  default Decision<AaaAnswer<R>> decideForKnownUser(
      Subscriber state, PrivateUser user, Context context) {
    if (requireNonNull(state.profile()).suspended()) {
      return suspended(Reason.NO_NON_3GPP_SUBSCRIPTION);
    }
    Optional<AaaServer> stored = AaaRequest.serverOf(state, user, context);
    return Non3gppAdmission.check(user.packet(), server().access(), imsi())
        .fold(
            admitted ->
                stored.isEmpty() || takesOver() || stored.get().isSameAs(server())
                    ? decideForAdmittedUser(state, user, stored, context)
                    : Decision.answer(AaaAnswer.servedBy(stored.get())),
            Decision::refuse);
  }

  record Prepare(AaaServer server, boolean takesOver)
      implements AaaAuthentication<AuthenticationData> {
    @Override
    public Decision<AaaAnswer<AuthenticationData>> decideForAdmittedUser(
        Subscriber state, PrivateUser user, Optional<AaaServer> stored, Context context) {
      return Decision.answer(AaaAnswer.of(AuthenticationData.of(state, user)));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /**
   * Gives the sequence that ends with the numbers, once that is durable, and stores the server's
   * name.
   */
  record Issue(AaaServer server, boolean takesOver, SequenceRequest sequenceRequest)
      implements AaaAuthentication<AkaSequence> {
    @Override
    public Decision<AaaAnswer<AkaSequence>> decideForAdmittedUser(
        Subscriber state, PrivateUser user, Optional<AaaServer> stored, Context context) {
      AaaServer next =
          stored
              .filter(server::isSameAs)
              .map(same -> same.heardAgain(server.peer(), server.features()).over(server.access()))
              .orElse(server);
      List<Event> assigned =
          stored.equals(Optional.of(next))
              ? List.of()
              : List.of(
                  new AaaChanged(
                      user.id(), imsi() + " is authenticated by " + server.peer().host(), next));
      Decision<AkaSequence> issued =
          state
              .authentication()
              .issue(
                  sequenceRequest,
                  user,
                  state.provisioning(),
                  context.now(),
                  Reason.UNABLE_TO_COMPLY);
      return issued
          .outcome()
          .fold(sequence -> issued.map(AaaAnswer::of).after(assigned), Decision::refuse);
    }
  }
}
