package io.shardhss.core.model.profile;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReplacedSim;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Immutable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One IMS subscription as the operator describes it, without its secrets.
 *
 * @param suspended for voice and data alike
 * @param replacedSims those that swaps have taken out of service
 */
public record Profile(
    List<PrivateUser> privateIdentities,
    List<Msisdn> msisdns,
    List<PublicUser> publicIdentities,
    @Nullable Charging charging,
    @Nullable Entitlement ims,
    boolean suspended,
    List<Imsi> replacedSims) {
  public static final int MAX_REPLACED_SIMS = 256;

  public Profile(
      List<PrivateUser> privateIdentities,
      List<Msisdn> msisdns,
      List<PublicUser> publicIdentities,
      @Nullable Charging charging,
      @Nullable Entitlement ims) {
    this(privateIdentities, msisdns, publicIdentities, charging, ims, false, List.of());
  }

  public Profile(
      List<PrivateUser> privateIdentities,
      List<Msisdn> msisdns,
      List<PublicUser> publicIdentities,
      @Nullable Charging charging) {
    this(privateIdentities, msisdns, publicIdentities, charging, null);
  }

  public Profile {
    ims = Entitlement.USUAL.equals(ims) ? null : ims;
    // A stored record may lack it.
    replacedSims =
        Checks.atMost(
            MAX_REPLACED_SIMS, "replacedSims", requireNonNullElse(replacedSims, List.of()));
    Checks.distinct("replacedSims", replacedSims.stream());
    Checks.distinct(
        "privateIdentities",
        privateIdentities.stream().map(PrivateUser::iccid).filter(Objects::nonNull));
    privateIdentities = Checks.atMost(256, "privateIdentities", privateIdentities);
    msisdns = Checks.atMost(256, "msisdns", msisdns);
    publicIdentities = Checks.atMost(1024, "publicIdentities", publicIdentities);
    Checks.require(!privateIdentities.isEmpty(), "privateIdentities needs at least one item");
    Checks.require(!publicIdentities.isEmpty(), "publicIdentities needs at least one item");
    Checks.distinct("privateIdentities", privateIdentities.stream().map(PrivateUser::id));
    Checks.distinct(
        "privateIdentities",
        privateIdentities.stream().map(PrivateUser::imsi).filter(Objects::nonNull));
    Checks.distinct("msisdns", msisdns.stream());
    Checks.distinct(
        "externalIdentifiers",
        privateIdentities.stream().flatMap(user -> user.mobile().externalIdentifiers().stream()));
    for (PrivateUser user : privateIdentities) {
      List<Msisdn> unknown = Immutable.minus(user.mobile().msisdns(), msisdns);
      Checks.require(
          unknown.isEmpty(), user.id() + " names msisdns that the subscriber lacks: " + unknown);
    }
    Checks.distinct("publicIdentities", publicIdentities.stream().map(PublicUser::uri));
    checkOwners(publicIdentities, privateIdentities.stream().map(PrivateUser::id).toList());
    aliasesOf(publicIdentities).forEach(Profile::checkAliases);
  }

  public Entitlement entitlement() {
    return requireNonNullElse(ims, Entitlement.USUAL);
  }

  /** Whether it is suspended as a whole, or in the IMS alone. */
  public boolean isSuspendedInIms() {
    return suspended || entitlement().suspended();
  }

  public Profile withIdentities(
      List<PrivateUser> owners, List<Msisdn> numbers, List<PublicUser> users) {
    return new Profile(owners, numbers, users, charging, ims, suspended, replacedSims);
  }

  public Profile withAlgorithms(Function<PrivateUser, @Nullable AkaAlgorithm> algorithmOf) {
    return withIdentities(
        privateIdentities.stream()
            .map(user -> user.withAlgorithm(algorithmOf.apply(user)))
            .toList(),
        msisdns,
        publicIdentities);
  }

  public Profile withSuspended(boolean value) {
    return new Profile(
        privateIdentities, msisdns, publicIdentities, charging, ims, value, replacedSims);
  }

  public Profile withReplacedSims(List<Imsi> sims) {
    return new Profile(
        privateIdentities, msisdns, publicIdentities, charging, ims, suspended, sims);
  }

  public List<Imsi> imsis() {
    return privateIdentities.stream().map(PrivateUser::imsi).filter(Objects::nonNull).toList();
  }

  /** Every name by which the subscriber is found. */
  public List<Identity> identities() {
    List<Identity> all = new ArrayList<>(msisdns);
    publicIdentities.forEach(user -> all.add(user.uri()));
    for (PrivateUser user : privateIdentities) {
      all.add(user.id());
      all.addAll(user.mobile().externalIdentifiers());
      if (user.imsi() != null) {
        all.add(user.imsi());
      }
      if (user.iccid() != null) {
        all.add(user.iccid());
      }
    }
    replacedSims.forEach(imsi -> all.add(new ReplacedSim(imsi)));
    return all;
  }

  public List<ProfileName> serviceProfiles() {
    return publicIdentities.stream()
        .map(PublicUser::serviceProfile)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** All that it uses of the settings. */
  public List<SharedName> shared() {
    return Immutable.concat(
        serviceProfiles(),
        privateIdentities.stream()
            .flatMap(user -> user.packet().apns().stream())
            .distinct()
            .toList());
  }

  /** The alias groups in the order of their first members; a lone identity is a group of one. */
  public List<List<PublicUser>> aliases() {
    return aliasesOf(publicIdentities);
  }

  public Optional<PublicUser> find(Identity identity) {
    return publicIdentities.stream().filter(user -> user.uri().equals(identity)).findFirst();
  }

  public Optional<PrivateUser> findPrivate(PrivateIdentity id) {
    return privateIdentities.stream().filter(user -> user.id().equals(id)).findFirst();
  }

  /** The first identity of a set that is neither barred nor a wildcard (TS 29.228 §6.5.1.1). */
  public Optional<PublicIdentity> defaultOf(String set) {
    return implicitSet(set)
        .filter(user -> !user.barred() && !user.uri().isWildcard())
        .map(PublicUser::uri)
        .findFirst();
  }

  public boolean has(Identity identity) {
    return !ownersOf(identity).isEmpty();
  }

  public Stream<PublicUser> implicitSet(String key) {
    return publicIdentities.stream().filter(user -> user.setKey().equals(key));
  }

  /** The private identities that an identity goes with. */
  public List<PrivateUser> ownersOf(Identity identity) {
    Optional<PublicUser> user = find(identity);
    return privateIdentities.stream()
        .filter(
            owner -> {
              if (identity instanceof Msisdn number) {
                return numbersOf(owner).contains(number);
              }
              if (identity instanceof ExternalIdentifier external) {
                return owner.mobile().externalIdentifiers().contains(external);
              }
              return user.map(found -> found.belongsTo(owner.id()))
                  .orElseGet(
                      () ->
                          identity.equals(owner.id())
                              || identity.equals(owner.imsi())
                              || identity.equals(owner.iccid()));
            })
        .toList();
  }

  /**
   * The numbers that a private identity lists, the basic one first. If the subscriber has only one
   * private identity, that identity has all the subscriber's numbers.
   */
  public List<Msisdn> ownNumbersOf(PrivateUser owner) {
    List<Msisdn> listed = owner.mobile().msisdns();
    return privateIdentities.size() == 1
        ? Immutable.concat(listed, Immutable.minus(msisdns, listed))
        : listed;
  }

  /** Its own numbers, and those that all share because none lists them. */
  public List<Msisdn> numbersOf(PrivateUser owner) {
    List<Msisdn> taken =
        privateIdentities.stream().flatMap(user -> ownNumbersOf(user).stream()).toList();
    return Immutable.concat(ownNumbersOf(owner), Immutable.minus(msisdns, taken));
  }

  private static List<List<PublicUser>> aliasesOf(List<PublicUser> users) {
    Map<Object, List<PublicUser>> groups = new LinkedHashMap<>();
    for (PublicUser user : users) {
      groups.computeIfAbsent(user.aliasKey(), unused -> new ArrayList<>()).add(user);
    }
    return List.copyOf(groups.values());
  }

  private static void checkOwners(List<PublicUser> users, List<PrivateIdentity> known) {
    for (PublicUser user : users) {
      List<PrivateIdentity> unknown = Immutable.minus(user.privateIdentities(), known);
      Checks.require(
          unknown.isEmpty(),
          user.uri() + " names privateIdentities that the subscriber lacks: " + unknown);
    }
  }

  private static void checkAliases(List<PublicUser> group) {
    PublicUser first = group.get(0);
    for (PublicUser other : group.subList(1, group.size())) {
      String pair =
          first.uri() + " and " + other.uri() + " are in aliasGroup " + first.aliasGroup();
      Checks.require(!first.service() && !other.service(), pair + ", but a service has no aliases");
      Checks.require(
          first.implicitSet() != null && first.implicitSet().equals(other.implicitSet()),
          pair + ", so they must name the same implicitSet");
      Checks.require(
          Objects.equals(first.serviceProfile(), other.serviceProfile()),
          pair + ", so they must have the same serviceProfile");
    }
  }
}
