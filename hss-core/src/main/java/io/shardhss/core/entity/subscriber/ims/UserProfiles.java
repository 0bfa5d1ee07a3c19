package io.shardhss.core.entity.subscriber.ims;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.data.CxFeature;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.value.Immutable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What S-CSCFs download of a subscriber (TS 29.228 Annex B), and what that is made of. */
public record UserProfiles(
    @Nullable Profile profile, Ims ims, Map<ProfileName, ServiceProfile> serviceProfiles) {
  /** With the features of the S-CSCF at which the private identity has registered. */
  public Datum.UserProfile of(String set, PrivateIdentity owner) {
    return of(
        set,
        owner,
        ims.in(set).stream()
            .filter(one -> one.owner().equals(owner))
            .findFirst()
            .map(one -> one.context().features())
            .orElse(Set.of()));
  }

  /**
   * Identities that are no aliases get a part each (TS 29.229 §7.1.1). The default identity comes
   * first.
   */
  public Datum.UserProfile of(String set, PrivateIdentity owner, Set<CxFeature> features) {
    Profile provisioned = requireNonNull(profile);
    Optional<PublicIdentity> first = provisioned.defaultOf(set);
    Map<List<Object>, List<PublicUser>> parts = new LinkedHashMap<>();
    provisioned
        .implicitSet(set)
        .sorted(Comparator.comparing(user -> !first.equals(Optional.of(user.uri()))))
        .forEach(
            user ->
                parts
                    .computeIfAbsent(
                        List.of(user.aliasKey(), ims.activationOf(user.uri()).inactiveTags()),
                        key -> new ArrayList<>())
                    .add(user));
    return new Datum.UserProfile(
        owner,
        parts.values().stream().map(users -> part(users, features)).toList(),
        provisioned.charging(),
        features);
  }

  /** A shared set in which a DSAI masks a criterion is spelled out (TS 29.229 table 7.1.1). */
  private Datum.UserProfile.Part part(List<PublicUser> users, Set<CxFeature> features) {
    List<FilterCriterion> unmasked = ims.unmasked(users.get(0), serviceProfiles);
    ServiceProfile all =
        Optional.ofNullable(users.get(0).serviceProfile())
            .map(serviceProfiles::get)
            .orElse(ServiceProfile.EMPTY);
    List<Integer> shared =
        features.contains(CxFeature.SHARED_IFC_SETS)
            ? Immutable.minus(
                all.sharedSets(),
                new ServiceProfile(Immutable.minus(all.filterCriteria(), unmasked)).sharedSets())
            : List.of();
    return new Datum.UserProfile.Part(
        List.copyOf(users),
        unmasked.stream()
            .filter(
                criterion ->
                    criterion.sharedSet() == null || !shared.contains(criterion.sharedSet()))
            .map(FilterCriterion::withoutTags)
            .toList(),
        shared);
  }

  /** Whether both are made of the same, so that no user profile needs comparing. */
  boolean hasSameSources(UserProfiles other) {
    return Objects.equals(profile, other.profile)
        && ims.switches().equals(other.ims.switches())
        && serviceProfiles.equals(other.serviceProfiles);
  }
}
