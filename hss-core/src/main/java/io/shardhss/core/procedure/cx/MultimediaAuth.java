package io.shardhss.core.procedure.cx;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.entity.subscriber.ims.Ims;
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
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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
          .then(CxUser::unlessSuspended)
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
   * @param server absent where the S-CSCF gives no SIP URI, as OpenSIPS does
   * @param sequenceRequest absent for a scheme without sequence numbers
   */
  record Begin(
      PublicIdentity identity,
      PrivateIdentity owner,
      @Nullable ServerName server,
      ReturnAddress peer,
      AuthenticationScheme scheme,
      @Nullable SequenceRequest sequenceRequest)
      implements MultimediaAuth<List<Long>> {

    @Override
    public Decision<List<Long>> proceed(Subscriber state, Context context) {
      return CxUser.findDistinct(state, identity, owner)
          .then(CxUser::unlessSuspended)
          .fold(user -> begin(user, context.now()), Decision::refuse);
    }

    private Decision<List<Long>> begin(CxUser user, Instant now) {
      if (sequenceRequest != null
          && sequenceRequest.card() != null
          && user.registrations().stream().noneMatch(one -> one.isAt(name(user)))) {
        return Decision.refuse(
            Reason.UNABLE_TO_COMPLY,
            name(user) + " has not challenged " + identity + ", so it cannot resynchronise");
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

    /**
     * One that gives no name has the one that is stored for its Diameter host, or else that host's.
     */
    private ServerName name(CxUser user) {
      return Optional.ofNullable(server)
          .or(() -> storedName(user))
          .orElseGet(() -> Registration.nameOf(peer));
    }

    private Optional<ServerName> storedName(CxUser user) {
      return user.state().ims().registrations().stream()
          .filter(one -> one.isServed() && isFromTheSameHost(one))
          .findFirst()
          .map(Registration::scscf);
    }

    private boolean isFromTheSameHost(Registration one) {
      return one.peer() != null && one.peer().host().equals(peer.host());
    }

    /** An S-CSCF that is replaced loses all of the subscriber's sets (§8.1.1). */
    private List<Event> assign(CxUser user) {
      ServerName name = name(user);
      Predicate<Registration> replaced = one -> !one.isAt(name) && !isFromTheSameHost(one);
      Ims ims = user.state().ims();
      List<Event> events = new ArrayList<>();
      for (String set :
          Stream.concat(
                  Stream.of(user.set()),
                  ims.registrations().stream().filter(replaced).map(Registration::set))
              .distinct()
              .toList()) {
        // No SAR has introduced an identity that it was only authenticating, so no RTR may name
        // that.
        List<Registration> known =
            ims.in(set).stream()
                .filter(one -> one.isServed() || !replaced.test(one) || stays(one, user))
                .toList();
        List<Registration> staying =
            known.stream().filter(one -> !replaced.test(one) || stays(one, user)).toList();
        List<Registration> moved = staying.stream().map(one -> one.at(name, peer)).toList();
        List<Registration> next =
            set.equals(user.set()) ? authenticating(user, moved, name) : moved;
        String cause = "Authentication of " + identity;
        if (!known.equals(ims.in(set))) {
          events.add(new ImsEvent.Assigned(set, cause, known, null));
        }
        if (!staying.equals(known)) {
          events.add(
              new ImsEvent.Assigned(
                  set,
                  cause,
                  staying,
                  DeregistrationReason.of(DeregistrationReason.Cause.SERVER_CHANGE)));
        }
        if (!next.equals(staying)) {
          events.add(
              new ImsEvent.Assigned(
                  set,
                  cause,
                  next,
                  staying.stream().anyMatch(replaced)
                      ? DeregistrationReason.of(DeregistrationReason.Cause.NEW_SERVER_ASSIGNED)
                      : null));
        }
      }
      return events;
    }

    /** Whether a registration goes to the new S-CSCF: its own, or one that it can restore. */
    private boolean stays(Registration one, CxUser user) {
      return one.settled() != Registration.Status.NOT_REGISTERED
          && (one.is(user.set(), owner) || one.context().canRestore());
    }

    /** A name that the HSS has made up gives way to the one in the next SAR. */
    private List<Registration> authenticating(
        CxUser user, List<Registration> set, ServerName name) {
      Registration pending =
          new Registration(
              user.set(),
              owner,
              scheme.challenges()
                  ? Registration.Status.AUTHENTICATION_PENDING
                  : Registration.Status.NOT_REGISTERED,
              Registration.Status.NOT_REGISTERED,
              name,
              peer);
      boolean madeUp = server == null && (storedName(user).isEmpty() || user.isReassignable());
      return (set.stream().anyMatch(one -> one.owner().equals(owner))
              ? set
              : Immutable.concat(set, List.of(pending)))
          .stream()
              .map(
                  one ->
                      one.owner().equals(owner)
                          ? one.with(
                              known ->
                                  known
                                      .withDigest(scheme == AuthenticationScheme.DIGEST)
                                      .withReassignable(madeUp))
                          : one)
              .toList();
    }
  }
}
