package io.shardhss.core.procedure.cx;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.Profile;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The HSS's own ends of registrations, and what answers to its requests lead to. Each gives how
 * many registrations it has changed.
 */
public sealed interface RegistrationTermination extends SubscriberRequest<Integer> {
  /**
   * An operator's, of one identity's set or of all, and of one private identity or of all (§6.1.3).
   */
  record Deregister(
      @Nullable PublicIdentity identity,
      @Nullable PrivateIdentity owner,
      DeregistrationReason dismissal)
      implements RegistrationTermination {
    @Override
    public Decision<Integer> proceed(Subscriber state, Context context) {
      Profile profile = state.profile();
      if (profile == null) {
        return Decision.refuse(Reason.NOT_FOUND, "there is no such subscriber");
      }
      if (identity != null && profile.find(identity).isEmpty()) {
        return Decision.refuse(Reason.INVALID, identity + " is not the subscriber's");
      }
      if (owner != null && profile.findPrivate(owner).isEmpty()) {
        return Decision.refuse(Reason.INVALID, owner + " is not the subscriber's");
      }
      return end(
          state,
          "Deregistration by the operator",
          dismissal,
          one ->
              (identity == null || one.set().equals(profile.find(identity).orElseThrow().setKey()))
                  && (owner == null || one.owner().equals(owner))
                  && (dismissal.cause() != DeregistrationReason.Cause.REMOVE_S_CSCF
                      || one.settled() == Registration.Status.REGISTERED_UNREG_SERVICES));
    }
  }

  /**
   * An S-CSCF has refused a profile (§6.2.2.1). One that does not know the private identity loses
   * that, unless it can restore it. One that cannot take the profile is sent away, so that another
   * is chosen.
   */
  record Refused(Subscription.Key watch, boolean unknown) implements RegistrationTermination {
    @Override
    public Decision<Integer> proceed(Subscriber state, Context context) {
      return unknown
          ? end(
              state,
              "The S-CSCF does not know " + watch.identity(),
              null,
              watchedBy(watch)
                  .and(one -> one.owner().equals(watch.identity()) && !one.context().canRestore()))
          : end(
              state,
              "The S-CSCF cannot take the profile",
              DeregistrationReason.of(DeregistrationReason.Cause.SERVER_CHANGE),
              watchedBy(watch));
    }
  }

  /** A PPR has been given up, so the next SAA must have the profile. */
  record Undelivered(Subscription.Key watch) implements RegistrationTermination {
    @Override
    public Decision<Integer> proceed(Subscriber state, Context context) {
      List<Event> events =
          state
              .ims()
              .revise(
                  "The S-CSCF has not taken the profile",
                  one ->
                      watchedBy(watch).test(one)
                          ? one.with(known -> known.withOutdated(true))
                          : one);
      return Decision.record(events, events.size());
    }
  }

  /**
   * An RTA has listed an emergency registration (§6.1.3.1). The S-CSCF keeps the user as
   * unregistered, so that a call back finds it, unless the set has been deleted or assigned anew.
   */
  record EmergencyKept(Subscription told, ServerName scscf) implements RegistrationTermination {
    @Override
    public Decision<Integer> proceed(Subscriber state, Context context) {
      String set = requireNonNull(told.key().topic().push()).scope();
      PrivateIdentity owner = (PrivateIdentity) told.key().identity();
      boolean exists =
          state.profileOf(owner).stream()
              .flatMap(profile -> profile.implicitSet(set))
              .anyMatch(user -> user.belongsTo(owner));
      if (!exists || !state.ims().in(set).isEmpty()) {
        return Decision.answer(0);
      }
      Conditions way = told.conditions();
      Registration kept =
          new Registration(
              set,
              owner,
              Registration.Status.REGISTERED_UNREG_SERVICES,
              Registration.Status.REGISTERED_UNREG_SERVICES,
              scscf,
              new ReturnAddress(told.key().server(), way.realm(), way.relay(), way.addressed()));
      return Decision.record(
          new ImsEvent.Assigned(
              set, "The S-CSCF keeps an emergency registration", List.of(kept), null),
          1);
    }
  }

  private static Predicate<Registration> watchedBy(Subscription.Key watch) {
    return one ->
        one.set().equals(requireNonNull(watch.topic().push()).scope())
            && one.peer() != null
            && one.peer().host().equals(watch.server());
  }

  private static Decision<Integer> end(
      Subscriber state,
      String cause,
      @Nullable DeregistrationReason dismissal,
      Predicate<Registration> which) {
    return Decision.record(
        state.ims().end(cause, dismissal, which),
        (int) state.ims().registrations().stream().filter(which).count());
  }
}
