package io.shardhss.core.procedure.cx;

import static io.shardhss.core.entity.subscriber.ims.Registration.Status.NOT_REGISTERED;
import static io.shardhss.core.entity.subscriber.ims.Registration.Status.REGISTERED;
import static io.shardhss.core.entity.subscriber.ims.Registration.Status.REGISTERED_UNREG_SERVICES;
import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Immutable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * S-CSCF registration and deregistration notification (§6.1.2.1).
 *
 * @param identities the first is as it is provisioned; none stands for all of the owner's
 * @param matched whether the first is a wildcard that the request has not named
 * @param settings a revision that the caller has seen
 */
public record ServerAssignment(
    ServerAssignmentType kind,
    List<PublicIdentity> identities,
    boolean matched,
    @Nullable PrivateIdentity owner,
    ServerName server,
    ReturnAddress peer,
    boolean hasProfile,
    long settings)
    implements SubscriberRequest<ServerAssignmentAnswer> {
  @Override
  public Decision<ServerAssignmentAnswer> proceed(Subscriber state, Context context) {
    return users(state).fold(users -> assign(state, users, context.settings()), Decision::refuse);
  }

  /** Steps 1 to 4. Gives one user for each implicit set. */
  private Outcome<List<CxUser>> users(Subscriber state) {
    Identity key = identities.isEmpty() ? requireNonNull(owner) : identities.get(0);
    Optional<Profile> profile = state.profileOf(key);
    if (profile.isEmpty()) {
      return Outcome.refused(Reason.USER_UNKNOWN, key + " is not provisioned");
    }
    List<CxUser> named = new ArrayList<>();
    for (PublicIdentity uri : identities) {
      Outcome<CxUser> user =
          CxUser.find(state, uri)
              .fold(
                  found -> owner == null ? Outcome.ok(found) : found.with(owner),
                  unknown ->
                      Outcome.<CxUser>refused(
                          Reason.IDENTITIES_DONT_MATCH, uri + " does not go with " + key));
      if (user instanceof Outcome.Refused<CxUser> refusal) {
        return refusal.passOn();
      }
      named.add(user.orThrow());
    }
    if (named.size() > 1 && !kind.deregisters()) {
      return Outcome.refused(Reason.TOO_MANY_IDENTITIES, kind + " takes one Public-Identity");
    }
    Map<String, CxUser> bySet = new LinkedHashMap<>();
    for (CxUser user : named) {
      if (check(user) instanceof Outcome.Refused<CxUser> refusal) {
        return refusal.passOn();
      }
      bySet.putIfAbsent(user.set(), user);
    }
    if (identities.isEmpty()) {
      profile.get().publicIdentities().stream()
          .filter(user -> user.belongsTo(requireNonNull(owner)))
          .forEach(
              user -> bySet.putIfAbsent(user.setKey(), new CxUser(state, profile.get(), user)));
    }
    return Outcome.ok(List.copyOf(bySet.values()));
  }

  private Outcome<CxUser> check(CxUser user) {
    return kind.effect == ServerAssignmentType.Effect.FOREIGN
            || (kind.needsDistinctUser() && !user.isDistinctUser())
        ? Outcome.refused(
            Reason.IN_ASSIGNMENT_TYPE, kind + " does not suit " + user.identity().uri())
        : user.active();
  }

  /** Steps 5 and 6. */
  private Decision<ServerAssignmentAnswer> assign(
      Subscriber state, List<CxUser> users, Settings local) {
    List<Event> events = new ArrayList<>();
    for (CxUser user : users) {
      Optional<ServerName> other = user.scscf().filter(name -> !name.bare().equals(server.bare()));
      if (kind == ServerAssignmentType.NO_ASSIGNMENT
          && (other.isPresent() || user.scscf().isEmpty())) {
        return Decision.refuse(
            Reason.UNABLE_TO_COMPLY, user.identity().uri() + " is not assigned to " + server);
      }
      if (other.isPresent()) {
        return objection(
            ServerAssignmentAnswer.Finding.IDENTITY_ALREADY_REGISTERED, other.get(), null);
      }
      if (kind == ServerAssignmentType.UNREGISTERED_USER && matched && user.has(REGISTERED)) {
        return objection(
            ServerAssignmentAnswer.Finding.IN_ASSIGNMENT_TYPE, null, user.identity().uri());
      }
      if (kind.deregisters()
          && owner == null
          && user.registrations().stream().filter(one -> one.settled() == REGISTERED).count() > 1) {
        return Decision.refuse(
            Reason.USER_NAME_NEEDED,
            user.identity().uri()
                + " is registered with several private identities; User-Name must say which is"
                + " meant");
      }
      List<Registration> next = next(user);
      if (!Set.copyOf(next).equals(Set.copyOf(user.registrations()))) {
        events.add(
            new ImsEvent.Assigned(user.set(), kind + " of " + user.identity().uri(), next, null));
      }
    }
    if (!kind.givesProfile()) {
      return Decision.record(
          events,
          new ServerAssignmentAnswer(
              ServerAssignmentAnswer.Finding.SUCCESS, owner, List.of(), null, null, null));
    }
    CxUser user = users.get(0);
    return state
        .refreshSettings(
            List.of(Topic.of(new Push(Push.Kind.PROFILE, user.set()))), local, settings)
        .fold(
            copied -> Decision.record(events, download(user, local)).after(copied),
            Decision::refuse);
  }

  /** The set's registrations after this request. */
  private List<Registration> next(CxUser user) {
    List<Registration> all = user.registrations();
    PrivateIdentity who = ownerOf(user);
    List<Registration> others =
        all.stream()
            .filter(one -> !one.owner().equals(who) && one.settled() != REGISTERED_UNREG_SERVICES)
            .toList();
    Function<Registration.Status, List<Registration>> joined =
        status ->
            Immutable.concat(
                List.of(new Registration(user.set(), who, status, status, server, peer)), others);
    boolean stays = others.stream().anyMatch(one -> one.settled() == REGISTERED);
    return switch (kind.effect) {
      case NONE, FOREIGN -> all;
      case REGISTER -> joined.apply(REGISTERED);
      case SERVE ->
          joined.apply(REGISTERED_UNREG_SERVICES).stream()
              .filter(one -> one.settled() != REGISTERED)
              .toList();
      case RELEASE -> others;
      case KEEP ->
          stays || all.stream().allMatch(one -> one.settled() == NOT_REGISTERED)
              ? others
              : joined.apply(REGISTERED_UNREG_SERVICES);
      case FAIL ->
          all.stream()
              .filter(one -> !one.owner().equals(who) || one.settled() != NOT_REGISTERED)
              .map(one -> one.owner().equals(who) ? one.settle() : one)
              .toList();
    };
  }

  /** Without a User-Name it is the one that is registered, or else any. */
  private PrivateIdentity ownerOf(CxUser user) {
    return Optional.ofNullable(owner)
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

  private ServerAssignmentAnswer download(CxUser user, Settings local) {
    List<PrivateIdentity> all =
        user.profile().privateIdentities().stream().map(PrivateUser::id).toList();
    PublicIdentity uri = user.identity().uri();
    return new ServerAssignmentAnswer(
        ServerAssignmentAnswer.Finding.SUCCESS,
        ownerOf(user),
        all.size() > 1 ? all : List.of(),
        hasProfile && kind != ServerAssignmentType.NO_ASSIGNMENT
            ? null
            : user.state().userProfiles(local.profiles()).of(user.set(), ownerOf(user)),
        null,
        uri.isWildcard() ? uri : null);
  }

  private Decision<ServerAssignmentAnswer> objection(
      ServerAssignmentAnswer.Finding finding,
      @Nullable ServerName name,
      @Nullable PublicIdentity wildcard) {
    return Decision.answer(
        new ServerAssignmentAnswer(finding, owner, List.of(), null, name, wildcard));
  }
}
