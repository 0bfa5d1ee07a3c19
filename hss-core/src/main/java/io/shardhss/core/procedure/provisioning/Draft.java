package io.shardhss.core.procedure.provisioning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.KeyNeed;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Immutable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber as the operator sends it.
 *
 * @param credentials those that were given; whatever is left out stays as it is stored
 * @param formerNames of the private identities that are renamed, and keep their credentials
 * @param renamed the new names of the public identities that keep their repository data
 * @param stated which of the profile's lasting parts count; the others keep what is stored
 */
public record Draft(
    Profile profile,
    Map<PrivateIdentity, Credentials> credentials,
    Map<PrivateIdentity, PrivateIdentity> formerNames,
    Map<PublicIdentity, PublicIdentity> renamed,
    Set<Lasting> stated) {
  /** What an old file or a stale copy must not undo by saying nothing. */
  public enum Lasting {
    SUSPENSION,
    REPLACED_SIMS
  }

  public Draft(Profile profile, Map<PrivateIdentity, Credentials> credentials) {
    this(profile, credentials, Map.of(), Map.of(), Set.of());
  }

  /** An edit of the stored profile, every part of which counts. */
  static Draft whole(Profile profile) {
    return new Draft(profile, Map.of(), Map.of(), Map.of(), Set.of(Lasting.values()));
  }

  /** The card of its only private identity. */
  public Sim sim() {
    PrivateUser user = profile.privateIdentities().get(0);
    Checks.require(
        profile.privateIdentities().size() == 1 && user.imsi() != null, "a SIM needs one imsi");
    Checks.require(profile.msisdns().isEmpty(), "a SIM in stock has no msisdn");
    return new Sim(
        requireNonNull(user.imsi()),
        user.iccid(),
        requireNonNullElse(user.amf(), Sim.USUAL_AMF),
        keysOf(user));
  }

  Credentials keysOf(PrivateUser user) {
    return credentials.getOrDefault(user.id(), Credentials.NONE);
  }

  /** The same, with what the stock knows of a card wherever this says nothing of it. */
  Draft with(Sim sim) {
    PrivateUser user = profile.ownersOf(sim.imsi()).get(0);
    boolean hasOwnKeys = keysOf(user).k() != null;
    PrivateUser carded =
        user.withCard(
            hasOwnKeys ? user.amf() : sim.amf(), sim.iccid() == null ? user.iccid() : sim.iccid());
    return new Draft(
        withUsers(one -> one.equals(user) ? carded : one),
        hasOwnKeys
            ? credentials
            : Immutable.with(
                credentials, user.id(), keysOf(user).withoutAlgorithm().over(sim.keys())),
        formerNames,
        renamed,
        stated);
  }

  /**
   * The profile, where an AMF that is left out is the stored one, or else the usual one. It shows
   * the algorithms of the {@code merged} credentials.
   */
  Profile profileOver(@Nullable Profile stored, Map<PrivateIdentity, Credentials> merged) {
    Profile wanted =
        withUsers(user -> user.withCard(amfOf(user, stored), user.iccid()))
            .withAlgorithms(
                user -> merged.getOrDefault(user.id(), Credentials.NONE).algorithmOrUsual());
    return stored == null
        ? wanted
        : wanted
            .withSuspended((stated.contains(Lasting.SUSPENSION) ? wanted : stored).suspended())
            .withReplacedSims(
                stated.contains(Lasting.REPLACED_SIMS)
                    ? wanted.replacedSims()
                    : replacedSimsWith(stored));
  }

  /** The credentials of the profile's private identities. */
  Outcome<Map<PrivateIdentity, Credentials>> credentialsOver(
      Map<PrivateIdentity, Credentials> stored) {
    Map<PrivateIdentity, Credentials> merged = new HashMap<>();
    for (PrivateUser user : profile.privateIdentities()) {
      Credentials former = stored.getOrDefault(formerName(user), Credentials.NONE);
      Credentials result = keysOf(user).over(former);
      Optional<KeyNeed> need =
          keysOf(user).wouldExpose(former) ? Optional.of(KeyNeed.NEW_K) : result.unmetNeed();
      if (need.isPresent()) {
        return Outcome.refused(Reason.INVALID, "the SIM of " + user.id() + " needs " + need.get());
      }
      if (!result.equals(Credentials.NONE)) {
        merged.put(user.id(), result);
      }
    }
    return Outcome.ok(merged);
  }

  /** What the operator should know of the keys with which the subscriber ends up. */
  public KeyStatus keyStatus(@Nullable Profile stored, Map<PrivateIdentity, Credentials> merged) {
    if (merged.values().stream().filter(Credentials::canAuthenticate).count()
        < profile.privateIdentities().size()) {
      return KeyStatus.MISSING;
    }
    return stored != null
            && profile.privateIdentities().stream()
                .anyMatch(
                    user ->
                        keysOf(user).k() == null
                            && requireNonNull(merged.get(user.id())).k() != null
                            && stored
                                .findPrivate(formerName(user))
                                .map(PrivateUser::imsi)
                                .filter(imsi -> !imsi.equals(user.imsi()))
                                .isPresent())
        ? KeyStatus.OF_FORMER_IMSI
        : KeyStatus.STORED;
  }

  /** The stored groups, with their members under the names that they are to have. */
  List<Group> rename(List<Group> groups) {
    return groups.stream()
        .map(
            group ->
                new Group(
                    group.id(),
                    group.name(),
                    group.members().stream().map(uri -> renamed.getOrDefault(uri, uri)).toList()))
        .toList();
  }

  private List<Imsi> replacedSimsWith(Profile stored) {
    List<Imsi> all =
        Immutable.concat(
            Immutable.minus(profile.replacedSims(), stored.replacedSims()), stored.replacedSims());
    return all.subList(Math.max(0, all.size() - Profile.MAX_REPLACED_SIMS), all.size());
  }

  private PrivateIdentity formerName(PrivateUser user) {
    return formerNames.getOrDefault(user.id(), user.id());
  }

  private @Nullable String amfOf(PrivateUser user, @Nullable Profile stored) {
    return Optional.ofNullable(user.amf())
        .or(
            () ->
                Optional.ofNullable(stored)
                    .flatMap(old -> old.findPrivate(user.id()))
                    .map(PrivateUser::amf))
        .orElse(keysOf(user).k() == null ? null : Sim.USUAL_AMF);
  }

  private Profile withUsers(UnaryOperator<PrivateUser> change) {
    return profile.withIdentities(
        profile.privateIdentities().stream().map(change).toList(),
        profile.msisdns(),
        profile.publicIdentities());
  }
}
