package io.shardhss.core.procedure.cx;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.packet.AaaPushes;
import io.shardhss.core.entity.subscriber.packet.NarrowedMmePushes;
import io.shardhss.core.entity.watcher.WatchEvent;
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
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Immutable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    AssignmentDetails details,
    long settings)
    implements SubscriberRequest<ServerAssignmentAnswer> {
  private static final int MAX_RESTORATION_BYTES = 32 << 10;

  /** Of all its registrations, since each is part of its snapshots. */
  private static final int MAX_RESTORATION_BYTES_A_SUBSCRIBER = 512 << 10;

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
        : user.active().then(this::admit);
  }

  /**
   * A subscriber that is suspended in the IMS alone keeps its services for the unregistered state.
   */
  private Outcome<CxUser> admit(CxUser user) {
    return kind.effect == ServerAssignmentType.Effect.REGISTER
            || (kind.givesProfile() && user.profile().suspended())
        ? user.unlessSuspended()
        : Outcome.ok(user);
  }

  /** Step 5. */
  private Decision<ServerAssignmentAnswer> assign(
      Subscriber state, List<CxUser> users, Settings local) {
    List<SetAssignment> sets = users.stream().map(user -> new SetAssignment(this, user)).toList();
    Set<PrivateIdentity> restored =
        restoresPcscf()
            ? sets.stream().flatMap(SetAssignment::devices).collect(Collectors.toSet())
            : Set.of();
    List<WatchEvent.Revised.Owed> toNodes =
        Immutable.concat(
            NarrowedMmePushes.pcscfRestoration(state.subscriptionData(Map.of()), restored),
            AaaPushes.pcscfRestoration(state.packetCore(), restored));
    if (restoresPcscf() && toNodes.isEmpty()) {
      return Decision.refuse(
          Reason.SERVING_NODE_FEATURE_UNSUPPORTED,
          "no serving node of the user can restore a P-CSCF");
    }
    List<Event> events = new ArrayList<>();
    for (SetAssignment set : sets) {
      Optional<Decision<ServerAssignmentAnswer>> objection =
          set.objection().or(() -> excess(state, set));
      if (objection.isPresent()) {
        return objection.get();
      }
      set.event().ifPresent(events::add);
    }
    if (!toNodes.isEmpty()) {
      events.add(new WatchEvent.Revised(toNodes, List.of(), List.of()));
    }
    if (!kind.givesProfile()) {
      return Decision.record(
          events,
          ServerAssignmentAnswer.withoutProfile(
              ServerAssignmentAnswer.Finding.SUCCESS,
              sets.isEmpty() ? requireNonNull(owner) : sets.get(0).owner(),
              null,
              null));
    }
    return state
        .refreshSettings(
            List.of(Topic.of(new Push(Push.Kind.PROFILE, users.get(0).set()))), local, settings)
        .fold(
            copied -> Decision.record(events, sets.get(0).download(local)).after(copied),
            Decision::refuse);
  }

  /** TS 29.229 table 6.3.63.1 allows the indication with two types. */
  boolean restoresPcscf() {
    return details.pcscfFailed()
        && (kind == ServerAssignmentType.UNREGISTERED_USER
            || kind == ServerAssignmentType.ADMINISTRATIVE_DEREGISTRATION);
  }

  private Optional<Decision<ServerAssignmentAnswer>> excess(Subscriber state, SetAssignment set) {
    if (details.restoration() == null) {
      return Optional.empty();
    }
    List<Integer> sizes =
        Stream.concat(
                set.next().stream(),
                Immutable.minus(state.ims().registrations(), set.user().registrations()).stream())
            .map(one -> one.context().restorationBytes())
            .toList();
    return sizes.stream().anyMatch(bytes -> bytes > MAX_RESTORATION_BYTES)
            || sizes.stream().mapToInt(Integer::intValue).sum() > MAX_RESTORATION_BYTES_A_SUBSCRIBER
        ? Optional.of(
            Decision.refuse(
                Reason.TOO_MUCH_DATA,
                "restoration information may have 32 KiB for a registration, and 512 KiB for a"
                    + " subscriber"))
        : Optional.empty();
  }
}
