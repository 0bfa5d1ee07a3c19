package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber as the operator sends it.
 *
 * @param credentials those that were given; whatever is left out stays as it is stored
 * @param formerNames of the private identities that are renamed, and keep their credentials
 */
public record Draft(
    Profile profile,
    Map<PrivateIdentity, Credentials> credentials,
    Map<PrivateIdentity, PrivateIdentity> formerNames) {
  public Draft(Profile profile, Map<PrivateIdentity, Credentials> credentials) {
    this(profile, credentials, Map.of());
  }

  /** The separation bit, which E-UTRAN requires (TS 33.401 §6.1.1). */
  private static final String DEFAULT_AMF = "8000";

  /** The profile, where an AMF that is left out is the stored one, or else the default. */
  Profile profileOver(@Nullable Profile stored) {
    Map<PrivateIdentity, String> amfs = new HashMap<>();
    credentials.forEach(
        (id, given) -> {
          if (given.k() != null) {
            amfs.put(id, DEFAULT_AMF);
          }
        });
    for (Profile source : stored == null ? List.of(profile) : List.of(stored, profile)) {
      source.privateIdentities().stream()
          .filter(user -> user.amf() != null)
          .forEach(user -> amfs.put(user.id(), user.amf()));
    }
    List<PrivateUser> users =
        profile.privateIdentities().stream()
            .map(
                user ->
                    new PrivateUser(
                        user.id(), user.imsi(), amfs.get(user.id()), user.mobile(), user.packet()))
            .toList();
    return new Profile(
        users, profile.msisdns(), profile.publicIdentities(), profile.charging(), profile.ims());
  }

  /** The credentials of the profile's private identities. */
  Outcome<Map<PrivateIdentity, Credentials>> credentialsOver(
      Map<PrivateIdentity, Credentials> stored) {
    Map<PrivateIdentity, Credentials> merged = new HashMap<>();
    for (PrivateUser user : profile.privateIdentities()) {
      Credentials result =
          credentials
              .getOrDefault(user.id(), Credentials.NONE)
              .over(
                  stored.getOrDefault(
                      formerNames.getOrDefault(user.id(), user.id()), Credentials.NONE));
      if (result.lacksAKey()) {
        return Outcome.refused(
            Reason.INVALID, "aka of " + user.id() + " needs both k and opc (or op)");
      }
      if (!result.equals(Credentials.NONE)) {
        merged.put(user.id(), result);
      }
    }
    return Outcome.ok(merged);
  }
}
