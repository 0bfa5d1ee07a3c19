package io.shardhss.core.procedure.cx;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A subscriber's two parts in an authentication (§6.3.1). Between them its secrets are opened. */
public sealed interface MultimediaAuth<R> extends SubscriberRequest<R> {

  /** Steps 1 and 2. */
  record Prepare(PublicIdentity identity, PrivateIdentity owner)
      implements MultimediaAuth<AuthenticationData> {
    @Override
    public Decision<AuthenticationData> proceed(Subscriber state, Context context) {
      return CxUser.findDistinct(state, identity, owner)
          .fold(
              user ->
                  Decision.answer(
                      AuthenticationData.of(
                          state, user.profile().findPrivate(owner).orElseThrow())),
              Decision::refuse);
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /**
   * Steps 4 and 5. Gives the SQNs of the vectors, once they are durable.
   *
   * @param challenges whether the scheme waits for the user's response
   * @param sequenceRequest absent for a scheme without sequence numbers
   */
  record Begin(
      PublicIdentity identity,
      PrivateIdentity owner,
      ServerName server,
      ReturnAddress peer,
      boolean challenges,
      @Nullable SequenceRequest sequenceRequest)
      implements MultimediaAuth<List<Long>> {

    @Override
    public Decision<List<Long>> proceed(Subscriber state, Context context) {
      return CxUser.findDistinct(state, identity, owner)
          .fold(user -> begin(user, context.now()), Decision::refuse);
    }

    private Decision<List<Long>> begin(CxUser user, Instant now) {
      if (sequenceRequest != null
          && sequenceRequest.card() != null
          && user.registrations().stream().noneMatch(one -> one.isAt(server))) {
        return Decision.refuse(
            Reason.UNABLE_TO_COMPLY,
            server + " has not challenged " + identity + ", so it cannot resynchronise");
      }
      if (sequenceRequest == null) {
        return Decision.record(assign(user), List.of());
      }
      Decision<AkaSequence> drawn =
          user.state()
              .authentication()
              .issue(
                  sequenceRequest,
                  user.profile().findPrivate(owner).orElseThrow(),
                  user.state().provisioning(),
                  now,
                  Reason.UNABLE_TO_COMPLY);
      return drawn
          .outcome()
          .fold(
              next ->
                  drawn
                      .map(any -> next.latest(sequenceRequest.count(), AkaSequence.Use.IMS))
                      .after(assign(user)),
              Decision::refuse);
    }

    private boolean isReplaced(Registration one) {
      return !one.isAt(server) && (one.peer() == null || !one.peer().host().equals(peer.host()));
    }

    /**
     * An S-CSCF that is replaced loses this set, with the other devices in it, and the subscriber's
     * others too (§8.1.1).
     */
    private List<Event> assign(CxUser user) {
      List<Registration> next = new ArrayList<>();
      user.registrations().stream()
          .filter(one -> one.owner().equals(owner) || !isReplaced(one))
          .forEach(
              one ->
                  next.add(
                      new Registration(
                          one.set(), one.owner(), one.state(), one.settled(), server, peer)));
      if (next.stream().noneMatch(one -> one.owner().equals(owner))) {
        next.add(
            new Registration(
                user.set(),
                owner,
                challenges
                    ? Registration.Status.AUTHENTICATION_PENDING
                    : Registration.Status.NOT_REGISTERED,
                Registration.Status.NOT_REGISTERED,
                server,
                peer));
      }
      if (next.equals(user.registrations())) {
        return List.of();
      }
      List<ServerName> replaced =
          user.registrations().stream()
              .filter(this::isReplaced)
              .map(Registration::scscf)
              .filter(Objects::nonNull)
              .toList();
      String cause = "Authentication of " + identity;
      Stream<Event> others =
          user.state().ims().registrations().stream()
              .filter(one -> !one.set().equals(user.set()) && replaced.stream().anyMatch(one::isAt))
              .map(Registration::set)
              .distinct()
              .map(
                  set ->
                      new ImsEvent.Assigned(
                          set,
                          cause,
                          List.of(),
                          DeregistrationReason.of(DeregistrationReason.Cause.SERVER_CHANGE)));
      return Stream.concat(
              Stream.of(
                  new ImsEvent.Assigned(
                      user.set(),
                      cause,
                      List.copyOf(next),
                      replaced.isEmpty()
                          ? null
                          : DeregistrationReason.of(
                              DeregistrationReason.Cause.NEW_SERVER_ASSIGNED))),
              others)
          .toList();
    }
  }
}
