package io.shardhss.core.procedure.provisioning;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Immutable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The daily changes to a subscriber, as pure functions from its profile to a draft. */
final class ProfileEdits {
  private ProfileEdits() {}

  /** The identities that are made of the old IMSI follow the new one (TS 23.003 §13.3, §13.4B). */
  static Draft swap(Profile profile, PrivateUser old, Sim sim) {
    Imsi replaced = requireNonNull(old.imsi());
    PrivateIdentity name =
        old.id().name().startsWith(replaced + "@") ? nameFor(sim, old) : old.id();
    Map<PublicIdentity, PublicIdentity> renamed =
        renaming(profile, replaced.digits(), sim.imsi().digits());
    PrivateUser fresh = old.movedTo(name, sim);
    Profile swapped =
        profile
            .withIdentities(
                replace(profile.privateIdentities(), old, fresh),
                profile.msisdns(),
                profile.publicIdentities().stream()
                    .map(
                        user ->
                            user.with(
                                renamed.getOrDefault(user.uri(), user.uri()),
                                replace(user.privateIdentities(), old.id(), name)))
                    .toList())
            .withReplacedSims(
                Immutable.append(profile.replacedSims(), replaced, Profile.MAX_REPLACED_SIMS));
    return new Draft(
        swapped,
        Map.of(name, sim.keys()),
        Map.of(name, old.id()),
        renamed,
        Set.of(Draft.Lasting.values()));
  }

  /** The further device shares the first one's public identities, numbers and APNs. */
  static Outcome<Draft> addDevice(Profile profile, Sim sim) {
    PrivateUser first = profile.privateIdentities().get(0);
    if (!first.id().name().contains("@")) {
      return Outcome.refused(
          Reason.CONFLICT,
          first.id() + " has no realm, so the new private identity cannot be derived");
    }
    PrivateIdentity name = nameFor(sim, first);
    Mobile mobile =
        new Mobile(
            first.mobile().msisdns(),
            List.of(),
            first.mobile().stnSr(),
            first.mobile().ipSmGw(),
            first.mobile().serviceCentre(),
            null,
            null);
    PrivateUser added =
        first.movedTo(name, sim).withServices(mobile, first.packet().withoutStaticAddresses());
    PublicUser main =
        profile.publicIdentities().stream()
            .filter(user -> user.belongsTo(first.id()))
            .min(Comparator.comparing(user -> user.barred() || user.service()))
            .orElse(profile.publicIdentities().get(0));
    // A phone without an ISIM registers with an identity made of its IMSI, which must be in the
    // main one's set.
    String set = main.implicitSet() == null ? "device-" + sim.imsi() : main.implicitSet();
    List<PublicUser> users = new ArrayList<>();
    for (PublicUser user : profile.publicIdentities()) {
      users.add(
          new PublicUser(
              user.uri(),
              user.service(),
              user.sharedData(),
              user.barred(),
              user.equals(main) ? set : user.implicitSet(),
              user.aliasGroup(),
              user.serviceProfile(),
              user.privateIdentities().contains(first.id())
                  ? Immutable.concat(user.privateIdentities(), List.of(name))
                  : user.privateIdentities(),
              user.privileges(),
              user.serverName()));
    }
    users.add(
        new PublicUser(
            new PublicIdentity("sip:" + name),
            false,
            false,
            true,
            set,
            null,
            main.serviceProfile(),
            List.of(name),
            Privileges.NONE));
    return Outcome.ok(
        new Draft(
            profile.withIdentities(
                Immutable.concat(profile.privateIdentities(), List.of(added)),
                profile.msisdns(),
                users),
            Map.of(name, sim.keys())));
  }

  /** The URIs that are made of the number follow it, and keep their repository data. */
  static Draft changeNumber(Profile profile, Msisdn old, Msisdn fresh) {
    Map<PublicIdentity, PublicIdentity> renamed = renaming(profile, old.digits(), fresh.digits());
    return new Draft(
        withNumbers(
            profile,
            numbers -> replace(numbers, old, fresh),
            profile.publicIdentities().stream()
                .map(
                    user ->
                        user.with(
                            renamed.getOrDefault(user.uri(), user.uri()), user.privateIdentities()))
                .toList()),
        Map.of(),
        Map.of(),
        renamed,
        Set.of());
  }

  /**
   * The URIs that are made of the number go with it. Without any number, the subscriber is
   * suspended.
   */
  static Outcome<Draft> portOut(Profile profile, Msisdn number) {
    Pattern made = madeOf(number.digits());
    List<PublicUser> kept =
        profile.publicIdentities().stream()
            .filter(user -> !made.matcher(user.uri().uri()).find())
            .toList();
    return kept.isEmpty()
        ? Outcome.refused(
            Reason.CONFLICT, "the subscriber has no other public identity; delete it instead")
        : Outcome.ok(
            Draft.whole(
                withNumbers(profile, numbers -> Immutable.minus(numbers, List.of(number)), kept)
                    .withSuspended(profile.suspended() || profile.msisdns().size() == 1)));
  }

  /** Gives a service profile to the identities that have {@code from}, or without that to all. */
  static Draft move(Profile profile, Optional<ProfileName> from, ProfileName to) {
    return Draft.whole(
        profile.withIdentities(
            profile.privateIdentities(),
            profile.msisdns(),
            profile.publicIdentities().stream()
                .map(
                    user ->
                        !user.sharedData()
                                && from.map(name -> name.equals(user.serviceProfile())).orElse(true)
                            ? user.with(to)
                            : user)
                .toList()));
  }

  private static Profile withNumbers(
      Profile profile, UnaryOperator<List<Msisdn>> change, List<PublicUser> users) {
    return profile.withIdentities(
        profile.privateIdentities().stream()
            .map(
                owner ->
                    owner.withServices(
                        owner.mobile().withNumbers(change.apply(owner.mobile().msisdns())),
                        owner.packet()))
            .toList(),
        change.apply(profile.msisdns()),
        users);
  }

  private static PrivateIdentity nameFor(Sim sim, PrivateUser model) {
    String name = model.id().name();
    return new PrivateIdentity(sim.imsi() + name.substring(name.lastIndexOf('@')));
  }

  private static Map<PublicIdentity, PublicIdentity> renaming(
      Profile profile, String from, String to) {
    Pattern made = madeOf(from);
    return profile.publicIdentities().stream()
        .map(PublicUser::uri)
        .filter(uri -> made.matcher(uri.uri()).find())
        .collect(
            Collectors.toMap(
                uri -> uri,
                uri -> new PublicIdentity(made.matcher(uri.uri()).replaceFirst("${scheme}" + to))));
  }

  private static Pattern madeOf(String digits) {
    return Pattern.compile("^(?<scheme>(?:sips?|tel):\\+?)" + digits + "(?=[@;]|$)");
  }

  private static <T> List<T> replace(List<T> items, T old, T fresh) {
    return items.stream().map(item -> item.equals(old) ? fresh : item).toList();
  }
}
