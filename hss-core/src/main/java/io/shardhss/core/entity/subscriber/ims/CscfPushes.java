package io.shardhss.core.entity.subscriber.ims;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The push rules of Cx. An S-CSCF is a watcher of each implicit set that it serves, and is owed a
 * PPR when that set's profile changes. It is owed an RTR for each registration that has ended
 * without its knowledge.
 *
 * @param earlier the subscriber's watchers before the event
 */
public record CscfPushes(UserProfiles before, Event event, UserProfiles after, Watchers earlier) {
  /** The S-CSCFs among the watchers after the event. */
  public List<Watcher> watchers() {
    List<Watcher> all = new ArrayList<>(earlier.all());
    all.removeIf(watcher -> !watcher.topic().is(Push.Kind.DEREGISTRATION) || isBack(watcher));
    after.ims().registrations().stream()
        .filter(Registration::isServed)
        .map(Registration::set)
        .distinct()
        .forEach(set -> all.add(profileWatcher(set)));
    for (Registration old : before.ims().registrations()) {
      reasonToDeregister(old)
          .ifPresent(
              reason -> {
                Subscription subscription = subscription(old, Push.Kind.DEREGISTRATION);
                all.removeIf(owed -> owed.key().equals(subscription.key()));
                all.add(
                    earlier.owing(subscription, new Datum.Deregistered(identities(old), reason)));
              });
    }
    return all;
  }

  /** A deregistration that is still owed must not end the registration that has followed it. */
  private boolean isBack(Watcher owed) {
    Datum.Deregistered news =
        (Datum.Deregistered) requireNonNull(requireNonNull(owed.debt()).last());
    return event instanceof ImsEvent.Assigned assigned
        && assigned.registrations().stream()
            .anyMatch(
                one ->
                    one.peer() != null
                        && one.owner().equals(owed.key().identity())
                        && one.peer().host().equals(owed.key().server())
                        && identitiesIn(after, one.set()).anyMatch(news.identities()::contains));
  }

  /** A shared identity needs one PPR, under any of its private identities (TS 29.228 §6.2.2.1). */
  private Watcher profileWatcher(String set) {
    Registration served =
        after.ims().in(set).stream()
            .filter(Registration::isServed)
            .min(Comparator.comparing(one -> one.owner().name()))
            .orElseThrow();
    Subscription subscription = subscription(served, Push.Kind.PROFILE);
    Optional<Watcher> known =
        earlier.all().stream()
            .filter(
                watcher ->
                    watcher.topic().equals(subscription.key().topic())
                        && watcher.key().server().equals(subscription.key().server()))
            .findFirst();
    Watcher.Debt owed = known.map(Watcher::debt).orElse(null);
    boolean rerouted = owed != null && !known.get().subscription().equals(subscription);
    return new Watcher(
        subscription, rerouted || hasChanged(served) ? earlier.nextDebt(null) : owed);
  }

  private boolean hasChanged(Registration served) {
    return !before.hasSameSources(after)
        && !before.of(served.set(), served.owner()).equals(after.of(served.set(), served.owner()));
  }

  /**
   * Why an S-CSCF is told that a registration has ended, if it has and the S-CSCF does not know.
   */
  private Optional<DeregistrationReason> reasonToDeregister(Registration old) {
    // One that was only authenticating the user need hear of nothing but a successor.
    boolean replaced =
        event instanceof ImsEvent.Assigned change
            && DeregistrationReason.of(DeregistrationReason.Cause.NEW_SERVER_ASSIGNED)
                .equals(change.dismissal());
    if (old.peer() == null || !(old.isServed() || replaced)) {
      return Optional.empty();
    }
    Profile now = after.profile();
    Optional<String> successor =
        now == null ? Optional.empty() : Ims.successor(old, requireNonNull(before.profile()), now);
    if (successor.stream()
        .flatMap(set -> after.ims().in(set).stream())
        .anyMatch(
            one ->
                one.owner().equals(old.owner())
                    && one.peer() != null
                    && (one.isServed() || !old.isServed())
                    && one.isAt(requireNonNull(old.scscf())))) {
      return Optional.empty();
    }
    if (event instanceof ImsEvent.Assigned assigned) {
      return Optional.ofNullable(assigned.dismissal());
    }
    if (event instanceof ImsEvent.RegistrationChanged) {
      return Optional.empty();
    }
    boolean mayReturn =
        event instanceof ChangeEvent.ChangeCommitted
            && successor.flatMap(set -> requireNonNull(now).defaultOf(set)).isPresent();
    return Optional.of(
        DeregistrationReason.of(
            mayReturn
                ? DeregistrationReason.Cause.SERVER_CHANGE
                : DeregistrationReason.Cause.PERMANENT_TERMINATION));
  }

  /** A wildcarded user is named by the distinct identities of its set (TS 29.228 §6.1.3.1). */
  private List<PublicIdentity> identities(Registration old) {
    List<PublicIdentity> all = identitiesIn(before, old.set()).toList();
    List<PublicIdentity> distinct = all.stream().filter(uri -> !uri.isWildcard()).toList();
    return distinct.isEmpty() ? all : distinct;
  }

  private static Stream<PublicIdentity> identitiesIn(UserProfiles state, String set) {
    return requireNonNull(state.profile()).implicitSet(set).map(PublicUser::uri);
  }

  private static Subscription subscription(Registration registration, Push.Kind kind) {
    return Subscription.of(
        requireNonNull(registration.peer()),
        registration.owner(),
        new Push(kind, registration.set()));
  }
}
