package io.shardhss.core.procedure.cx;

import static io.shardhss.core.entity.subscriber.ims.Registration.Status.NOT_REGISTERED;
import static io.shardhss.core.entity.subscriber.ims.Registration.Status.REGISTERED;
import static io.shardhss.core.entity.subscriber.ims.Registration.Status.REGISTERED_UNREG_SERVICES;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.subscriber.ims.ScscfContext;
import io.shardhss.core.model.data.CxFeature;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.cx.ServerAssignmentAnswer.Finding;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a SAR means for one implicit set (§6.1.2.1, step 5). */
record SetAssignment(ServerAssignment request, CxUser user) {
  /** The answer to a request that is to change nothing. */
  Optional<Decision<ServerAssignmentAnswer>> objection() {
    ServerAssignmentType kind = request.kind();
    PublicIdentity uri = user.identity().uri();
    boolean asksOnly = kind == ServerAssignmentType.NO_ASSIGNMENT;
    if (asksOnly && user.scscf().isEmpty()) {
      return Optional.of(
          Decision.refuse(
              Reason.UNABLE_TO_COMPLY, uri + " is not assigned to " + request.server()));
    }
    if (isElsewhere()
        && !(request.restoresPcscf() && kind == ServerAssignmentType.UNREGISTERED_USER)) {
      return objection(
          asksOnly ? Finding.ASSIGNED_ELSEWHERE : Finding.IDENTITY_ALREADY_REGISTERED,
          user.scscf().orElseThrow(),
          null);
    }
    if (kind == ServerAssignmentType.UNREGISTERED_USER
        && request.matched()
        && user.has(REGISTERED)
        && !request.restoresPcscf()) {
      return objection(Finding.IN_ASSIGNMENT_TYPE, null, uri);
    }
    return kind.deregisters() && request.owner() == null && registered().count() > 1
        ? Optional.of(
            Decision.refuse(
                Reason.USER_NAME_NEEDED,
                uri
                    + " is registered with several private identities; User-Name must say which is"
                    + " meant"))
        : Optional.empty();
  }

  private Optional<Decision<ServerAssignmentAnswer>> objection(
      Finding finding, @Nullable ServerName name, @Nullable PublicIdentity wildcard) {
    return Optional.of(
        Decision.answer(ServerAssignmentAnswer.withoutProfile(finding, owner(), name, wildcard)));
  }

  Optional<Event> event() {
    List<Registration> next = next();
    return Set.copyOf(next).equals(Set.copyOf(user.registrations()))
        ? Optional.empty()
        : Optional.of(
            new ImsEvent.Assigned(
                user.set(), request.kind() + " of " + user.identity().uri(), next, null));
  }

  /** The set's registrations after the request. */
  List<Registration> next() {
    List<Registration> all =
        user.registrations().stream()
            .map(one -> user.isReassignable() ? one.at(request.server(), request.peer()) : one)
            .toList();
    PrivateIdentity who = owner();
    List<Registration> others =
        all.stream()
            .filter(one -> !one.owner().equals(who) && one.settled() != REGISTERED_UNREG_SERVICES)
            .toList();
    boolean stays = others.stream().anyMatch(one -> one.settled() == REGISTERED);
    return switch (restoresContacts() ? ServerAssignmentType.Effect.NONE : request.kind().effect) {
      case NONE, FOREIGN ->
          all.stream().map(one -> one.with(known -> known.withOutdated(false))).toList();
      case REGISTER -> joined(REGISTERED, others);
      case SERVE ->
          joined(REGISTERED_UNREG_SERVICES, others).stream()
              .filter(one -> one.settled() != REGISTERED)
              .toList();
      case RELEASE -> others;
      case KEEP ->
          stays || all.stream().allMatch(one -> one.settled() == NOT_REGISTERED)
              ? others
              : joined(REGISTERED_UNREG_SERVICES, others);
      case FAIL ->
          all.stream()
              .filter(one -> !one.owner().equals(who) || one.settled() != NOT_REGISTERED)
              .map(one -> one.owner().equals(who) ? one.settle() : one)
              .toList();
    };
  }

  /** Restoration information that a registration leaves out has not changed. */
  private List<Registration> joined(Registration.Status status, List<Registration> others) {
    AssignmentDetails details = request.details();
    ScscfContext before = own().map(Registration::context).orElse(ScscfContext.NONE);
    boolean outdated = hasMissedAPush() && !sendsProfile();
    // An S-CSCF that only reports a failed P-CSCF does not take the user over.
    Optional<Registration> holder =
        user.registrations().stream().filter(one -> isElsewhere()).findFirst();
    // TS 29.229 §7.2.1 lets it leave out its features once they are known.
    Set<CxFeature> features =
        holder
            .map(one -> one.context().features())
            .orElse(
                details.features().isEmpty()
                        && request.kind() == ServerAssignmentType.RE_REGISTRATION
                    ? before.unannounced().features()
                    : details.features());
    ScscfContext context =
        new ScscfContext(
            features,
            Optional.ofNullable(details.restoration())
                .orElse(features.contains(CxFeature.IMS_RESTORATION) ? before.restoration() : null),
            before.digest(),
            false,
            outdated);
    Registration own =
        new Registration(
            user.set(),
            owner(),
            status,
            status,
            holder.map(Registration::scscf).orElse(request.server()),
            holder.isPresent() ? holder.get().peer() : request.peer(),
            status == REGISTERED ? context : context.withoutRestoration());
    return Immutable.concat(
        List.of(own),
        others.stream().map(one -> one.with(known -> known.withOutdated(outdated))).toList());
  }

  ServerAssignmentAnswer download(Settings settings) {
    List<PrivateIdentity> all =
        user.profile().privateIdentities().stream().map(PrivateUser::id).toList();
    List<PrivateIdentity> registered =
        Stream.concat(Stream.of(owner()), registered().map(Registration::owner))
            .distinct()
            .toList();
    AssignmentDetails details = request.details();
    PublicIdentity uri = user.identity().uri();
    boolean returnsContacts =
        restoresContacts()
            || (details.canRestore() && request.kind() == ServerAssignmentType.NO_ASSIGNMENT);
    return new ServerAssignmentAnswer(
        restoresContacts() ? Finding.IN_ASSIGNMENT_TYPE : Finding.SUCCESS,
        owner(),
        all.size() > 1 ? all : List.of(),
        sendsProfile()
            ? user.state()
                .userProfiles(settings.profiles())
                .of(user.set(), owner(), details.features())
            : null,
        nameIfItDiffers(),
        uri.isWildcard() ? uri : null,
        details.canRestore()
                && request.kind().effect == ServerAssignmentType.Effect.REGISTER
                && registered.size() > 1
            ? registered
            : List.of(),
        returnsContacts
            ? registered().map(one -> one.context().restoration()).filter(Objects::nonNull).toList()
            : List.of());
  }

  /**
   * Table 6.1.2.2: the assigned S-CSCF is named where the request has another name than was stored.
   */
  private @Nullable ServerName nameIfItDiffers() {
    return user.scscf()
        .filter(stored -> !stored.bare().equals(request.server().bare()))
        .map(stored -> isElsewhere() ? stored : request.server())
        .orElse(null);
  }

  /** Without a User-Name it is the one that is registered, or else any. */
  PrivateIdentity owner() {
    return Optional.ofNullable(request.owner())
        .or(
            () ->
                user.registrations().stream()
                    .max(Comparator.comparing(Registration::settled))
                    .map(Registration::owner))
        .orElseGet(
            () ->
                user.profile().privateIdentities().stream()
                    .map(PrivateUser::id)
                    .filter(user.identity()::belongsTo)
                    .findFirst()
                    .orElseThrow());
  }

  /**
   * The private identities that the request is about: without a User-Name, all that are registered.
   */
  Stream<PrivateIdentity> devices() {
    return Stream.concat(
        Stream.of(owner()),
        registered().map(Registration::owner).filter(any -> request.owner() == null));
  }

  /**
   * Whether the S-CSCF has lost contacts, and is to get them back instead (TS 23.380 §4.2.3,
   * §4.3.2).
   */
  private boolean restoresContacts() {
    AssignmentDetails details = request.details();
    return details.canRestore()
        && switch (request.kind()) {
          case UNREGISTERED_USER -> user.has(REGISTERED) && !request.restoresPcscf();
          case REGISTRATION ->
              details.multiple()
                  && own().filter(one -> one.context().restoration() != null).isPresent();
          default -> false;
        };
  }

  /** §6.6 lets the HSS override an S-CSCF that says it has the profile. */
  private boolean sendsProfile() {
    return request.kind().givesProfile()
        && !request.restoresPcscf()
        && (!request.details().hasProfile()
            || request.kind() == ServerAssignmentType.NO_ASSIGNMENT
            || restoresContacts()
            || hasMissedAPush());
  }

  /** Kamailio answers no PPR, and says at each registration that it has the profile. */
  private boolean hasMissedAPush() {
    Topic profile = Topic.of(new Push(Push.Kind.PROFILE, user.set()));
    return user.registrations().stream().anyMatch(one -> one.context().outdated())
        || user.state().watchers().all().stream()
            .anyMatch(watcher -> watcher.debt() != null && watcher.topic().equals(profile));
  }

  private boolean isElsewhere() {
    return !user.isReassignable()
        && user.scscf().filter(name -> !name.bare().equals(request.server().bare())).isPresent();
  }

  private Optional<Registration> own() {
    PrivateIdentity who = owner();
    return user.registrations().stream().filter(one -> one.owner().equals(who)).findFirst();
  }

  private Stream<Registration> registered() {
    return user.registrations().stream().filter(one -> one.settled() == REGISTERED);
  }
}
