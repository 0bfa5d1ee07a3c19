package io.shardhss.core.entity.subscriber.ims;

import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.sh.Edited;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.value.Immutable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The IMS slice of a subscriber: its registrations, and what servers have turned off. */
public record Ims(List<Registration> registrations, Map<PublicIdentity, Activation> switches) {
  public static final Ims NONE = new Ims(List.of(), Map.of());

  /** What servers have turned off for a public identity: the PSI itself, and DSAIs. */
  public record Activation(boolean inactive, Set<String> inactiveTags) {
    static final Activation ON = new Activation(false, Set.of());
  }

  public Activation activationOf(PublicIdentity identity) {
    return switches.getOrDefault(identity, Activation.ON);
  }

  /** The registrations that bear on an identity, the best one first. */
  public List<Registration> registrationsOf(PublicUser user) {
    String set = user.setKey();
    return registrations.stream()
        .filter(one -> one.set().equals(set) && user.belongsTo(one.owner()))
        .sorted(Comparator.comparing(Registration::state).reversed())
        .toList();
  }

  public List<Registration> in(String set) {
    return registrations.stream().filter(one -> one.set().equals(set)).toList();
  }

  /**
   * The events that change some registrations, one for each set in which that makes a difference.
   */
  public List<Event> revise(String cause, UnaryOperator<Registration> change) {
    return registrations.stream()
        .filter(one -> !change.apply(one).equals(one))
        .map(Registration::set)
        .distinct()
        .<Event>map(
            set -> new ImsEvent.Assigned(set, cause, in(set).stream().map(change).toList(), null))
        .toList();
  }

  /** The events that end some registrations. With a {@code dismissal}, their S-CSCFs are told. */
  public List<Event> end(
      String cause, @Nullable DeregistrationReason dismissal, Predicate<Registration> which) {
    List<Registration> ended = registrations.stream().filter(which).toList();
    return ended.stream()
        .map(Registration::set)
        .distinct()
        .<Event>map(
            set -> new ImsEvent.Assigned(set, cause, Immutable.minus(in(set), ended), dismissal))
        .toList();
  }

  /**
   * The events that end the registrations of a subscriber that is suspended, or of a replaced SIM.
   */
  public List<Event> endedBy(@Nullable Profile before, @Nullable Profile after) {
    if (before == null || after == null) {
      return List.of();
    }
    DeregistrationReason dismissal =
        DeregistrationReason.of(DeregistrationReason.Cause.PERMANENT_TERMINATION);
    return after.suspended() && !before.suspended()
        ? end("Suspension", dismissal, one -> true)
        : end(
            "SIM swap",
            dismissal,
            one ->
                before
                    .findPrivate(one.owner())
                    .map(PrivateUser::imsi)
                    .filter(after.replacedSims()::contains)
                    .isPresent());
  }

  /** What S-CSCFs have downloaded, even those that are no peers just now. */
  public Stream<Topic> downloaded() {
    return registrations.stream()
        .filter(Registration::isServed)
        .map(one -> Topic.of(new Push(Push.Kind.PROFILE, one.set())));
  }

  /**
   * The criteria of a user's service profile that no DSAI masks, by priority (TS 29.328 §7.6.11).
   */
  public List<FilterCriterion> unmasked(
      PublicUser user, Map<ProfileName, ServiceProfile> profiles) {
    return Optional.ofNullable(user.serviceProfile())
        .map(profiles::get)
        .orElse(ServiceProfile.EMPTY)
        .filterCriteria()
        .stream()
        .filter(
            criterion ->
                criterion.dsaiTags().isEmpty()
                    || !activationOf(user.uri()).inactiveTags().containsAll(criterion.dsaiTags()))
        .sorted(Comparator.comparingInt(FilterCriterion::priority))
        .toList();
  }

  /** {@code before} and {@code after} are the subscriber's profile around the event. */
  public Ims apply(Event event, @Nullable Profile before, @Nullable Profile after) {
    if (before == null || after == null) {
      return NONE;
    }
    if (event instanceof ImsEvent.RegistrationChanged changed) {
      return register(after.find(changed.identity()).orElseThrow().setKey(), changed);
    }
    if (event instanceof ImsEvent.Assigned assigned) {
      return new Ims(
          Immutable.concat(
              assigned.registrations(), Immutable.minus(registrations, in(assigned.set()))),
          switches);
    }
    if (event instanceof Edited edited) {
      return edit(edited, after);
    }
    return event instanceof ChangeEvent.ChangeCommitted ? carriedOver(before, after) : this;
  }

  private Ims register(String set, ImsEvent.RegistrationChanged event) {
    List<Registration> all = new ArrayList<>(registrations);
    Registration.Status settled =
        event.state() != Registration.Status.AUTHENTICATION_PENDING
            ? event.state()
            : all.stream()
                .filter(old -> old.is(set, event.owner()))
                .map(Registration::settled)
                .findFirst()
                .orElse(Registration.Status.NOT_REGISTERED);
    // An S-CSCF that keeps the user can still be reached.
    ServerName scscf = event.scscf();
    ReturnAddress peer =
        all.stream()
            .filter(old -> old.set().equals(set) && scscf != null && old.isAt(scscf))
            .map(Registration::peer)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    all.removeIf(old -> old.is(set, event.owner()));
    if (event.state() != Registration.Status.NOT_REGISTERED) {
      all.add(0, new Registration(set, event.owner(), event.state(), settled, scscf, peer));
    }
    return new Ims(List.copyOf(all), switches);
  }

  /** TS 29.328 §6.1.2.1, steps 4 and 4a. A PSI that is turned off is deregistered. */
  private Ims edit(Edited event, Profile profile) {
    Edits edits = event.edits();
    if (edits.psiActive() == null && edits.dsais().isEmpty()) {
      return this;
    }
    PublicUser user = profile.find(event.identity()).orElseThrow();
    Activation before = activationOf(user.uri());
    Set<String> tags = new HashSet<>(before.inactiveTags());
    tags.addAll(edits.dsais().keySet());
    tags.removeIf(tag -> edits.dsais().getOrDefault(tag, false));
    boolean inactive = edits.psiActive() == null ? before.inactive() : !edits.psiActive();
    return new Ims(
        inactive && !before.inactive()
            ? Immutable.minus(registrations, registrationsOf(user))
            : registrations,
        Immutable.with(switches, user.uri(), new Activation(inactive, Set.copyOf(tags))));
  }

  /**
   * What is left when the profile is replaced. A set whose default identity changes must register
   * anew (TS 29.228 §6.5.2.1).
   */
  private Ims carriedOver(Profile before, Profile after) {
    Map<PublicIdentity, Activation> keptActivations = new HashMap<>(switches);
    keptActivations.keySet().removeIf(uri -> after.find(uri).isEmpty());
    List<Registration> kept = new ArrayList<>();
    for (Registration old : registrations) {
      successor(old, before, after)
          .filter(
              set ->
                  !old.isServed()
                      || old.settled() != Registration.Status.REGISTERED
                      || before.defaultOf(old.set()).equals(after.defaultOf(set)))
          .filter(set -> kept.stream().noneMatch(other -> other.is(set, old.owner())))
          .ifPresent(
              set ->
                  kept.add(
                      new Registration(
                          set,
                          old.owner(),
                          old.state(),
                          old.settled(),
                          old.scscf(),
                          old.peer(),
                          old.context())));
    }
    return new Ims(List.copyOf(kept), Map.copyOf(keptActivations));
  }

  /** The set in which a registration could carry on. */
  static Optional<String> successor(Registration old, Profile before, Profile after) {
    return successor(old.set(), before, after)
        .filter(
            set ->
                after.findPrivate(old.owner()).isPresent()
                    && after
                        .implicitSet(set)
                        .anyMatch(user -> !user.sharedData() && user.belongsTo(old.owner())));
  }

  /** A set carries on under its name, else as the new set of its first remaining identity. */
  private static Optional<String> successor(String set, Profile before, Profile after) {
    return after.implicitSet(set).findAny().isPresent()
        ? Optional.of(set)
        : before
            .implicitSet(set)
            .flatMap(member -> after.find(member.uri()).stream())
            .map(PublicUser::setKey)
            .filter(renamed -> before.implicitSet(renamed).findAny().isEmpty())
            .findFirst();
  }
}
