package io.shardhss.core.procedure.cx;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The HSS's own ends of registrations. Each gives how many it has ended. */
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
   * that; one that cannot take the profile is sent away, so that another is chosen.
   */
  record Refused(Subscription.Key watch, boolean unknown) implements RegistrationTermination {
    @Override
    public Decision<Integer> proceed(Subscriber state, Context context) {
      Predicate<Registration> there =
          one ->
              one.set().equals(requireNonNull(watch.topic().push()).scope())
                  && one.peer() != null
                  && one.peer().host().equals(watch.server());
      return unknown
          ? end(
              state,
              "The S-CSCF does not know " + watch.identity(),
              null,
              there.and(one -> one.owner().equals(watch.identity())))
          : end(
              state,
              "The S-CSCF cannot take the profile",
              DeregistrationReason.of(DeregistrationReason.Cause.SERVER_CHANGE),
              there);
    }
  }

  private static Decision<Integer> end(
      Subscriber state,
      String cause,
      @Nullable DeregistrationReason dismissal,
      Predicate<Registration> which) {
    List<Registration> ended = state.ims().registrations().stream().filter(which).toList();
    return Decision.record(
        ended.stream()
            .map(Registration::set)
            .distinct()
            .<Event>map(
                set ->
                    new ImsEvent.Assigned(
                        set, cause, Immutable.minus(state.ims().in(set), ended), dismissal))
            .toList(),
        ended.size());
  }
}
