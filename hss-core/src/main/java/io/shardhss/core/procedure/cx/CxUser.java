package io.shardhss.core.procedure.cx;

import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A public identity within its subscriber, with the checks that the procedures of Cx share. */
record CxUser(Subscriber state, Profile profile, PublicUser identity) {
  static Outcome<CxUser> find(Subscriber state, PublicIdentity uri) {
    return state
        .profileOf(uri)
        .map(profile -> Outcome.ok(new CxUser(state, profile, profile.find(uri).orElseThrow())))
        .orElseGet(() -> Outcome.refused(Reason.USER_UNKNOWN, uri + " is not provisioned"));
  }

  /** Steps 1 and 2 of UAR and MAR. */
  static Outcome<CxUser> findDistinct(Subscriber state, PublicIdentity uri, PrivateIdentity owner) {
    return find(state, uri)
        .then(
            user ->
                user.isDistinctUser()
                    ? user.with(owner)
                    : Outcome.refused(
                        Reason.USER_UNFIT, uri + " is no distinct public user identity"));
  }

  Outcome<CxUser> with(PrivateIdentity owner) {
    return profile.findPrivate(owner).isPresent() && identity.belongsTo(owner)
        ? Outcome.ok(this)
        : Outcome.refused(
            Reason.IDENTITIES_DONT_MATCH, owner + " does not go with " + identity.uri());
  }

  Outcome<CxUser> unlessSuspended() {
    return profile.isSuspendedInIms()
        ? Outcome.refused(
            Reason.AUTHORIZATION_REJECTED, "the subscriber of " + identity.uri() + " is suspended")
        : Outcome.ok(this);
  }

  Outcome<CxUser> active() {
    return identity.sharedData() || state.ims().activationOf(identity.uri()).inactive()
        ? Outcome.refused(Reason.USER_UNFIT, identity.uri() + " is an inactive service")
        : Outcome.ok(this);
  }

  boolean isDistinctUser() {
    return !identity.service() && !identity.uri().isWildcard();
  }

  String set() {
    return identity.setKey();
  }

  /** Those of its implicit set. */
  List<Registration> registrations() {
    return state.ims().in(set());
  }

  boolean has(Registration.Status status) {
    return registrations().stream().anyMatch(one -> one.settled() == status);
  }

  /** The name that is stored for its set, if only by an authentication. */
  Optional<ServerName> scscf() {
    return nameIn(registrations());
  }

  /** Whether a SAR may bring another name than the stored one. */
  boolean isReassignable() {
    return registrations().stream().anyMatch(one -> one.context().reassignable());
  }

  /** That name, or else any of the subscription's. */
  Optional<ServerName> anyScscf() {
    return scscf().or(() -> nameIn(state.ims().registrations()));
  }

  private static Optional<ServerName> nameIn(List<Registration> registrations) {
    return registrations.stream()
        .filter(one -> !one.hasMadeUpName())
        .max(Comparator.comparing(Registration::state))
        .map(Registration::scscf);
  }
}
