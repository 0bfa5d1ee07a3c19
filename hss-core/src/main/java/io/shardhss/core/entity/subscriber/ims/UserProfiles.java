package io.shardhss.core.entity.subscriber.ims;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What S-CSCFs download of a subscriber (TS 29.228 Annex B), and what that is made of. */
public record UserProfiles(
    @Nullable Profile profile, Ims ims, Map<ProfileName, ServiceProfile> serviceProfiles) {
  /**
   * Identities that are no aliases get a part each (TS 29.229 §7.1.1). The default identity comes
   * first.
   */
  public Datum.UserProfile of(String set, PrivateIdentity owner) {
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
        parts.values().stream()
            .map(
                users ->
                    new Datum.UserProfile.Part(
                        List.copyOf(users),
                        ims.unmasked(users.get(0), serviceProfiles).stream()
                            .map(FilterCriterion::withoutTags)
                            .toList()))
            .toList(),
        provisioned.charging());
  }

  /** Whether both are made of the same, so that no user profile needs comparing. */
  boolean hasSameSources(UserProfiles other) {
    return Objects.equals(profile, other.profile)
        && ims.switches().equals(other.ims.switches())
        && serviceProfiles.equals(other.serviceProfiles);
  }
}
