package io.shardhss.core.entity.subscriber.provisioning;

import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.SharedName;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that is in force for a subscriber. */
public record Provisioned(
    @Nullable Profile profile, List<Group> groups, @Nullable Secrets secrets) {

  /** A subscriber that does not exist. */
  public static final Provisioned NOTHING = new Provisioned(null, List.of(), null);

  public List<Identity> identities() {
    return profile == null ? List.of() : profile.identities();
  }

  public List<Imsi> imsis() {
    return profile == null ? List.of() : profile.imsis();
  }

  public List<SharedName> shared() {
    return profile == null ? List.of() : profile.shared();
  }

  public Optional<Group> groupOf(Identity identity) {
    return identity instanceof PublicIdentity uri
        ? groups.stream().filter(group -> group.members().contains(uri)).findFirst()
        : Optional.empty();
  }

  public List<GroupId> groupIds() {
    return groups.stream().map(Group::id).toList();
  }
}
