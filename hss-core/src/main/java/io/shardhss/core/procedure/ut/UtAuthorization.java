package io.shardhss.core.procedure.ut;

import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import java.util.List;
import java.util.Optional;

/** The rule of who may use a user's document. */
final class UtAuthorization {
  private UtAuthorization() {}

  /**
   * The identity whose service data the document is, if one of the {@code callers} owns it. A
   * private identity owns its public ones, and a public identity those of its implicit set. A
   * barred identity, such as the one made of an IMSI, stands for the default of its set.
   */
  static Optional<PublicIdentity> dataOf(
      PublicIdentity user, List<? extends Identity> callers, Profile profile) {
    return profile
        .find(user)
        .filter(found -> !profile.isSuspendedInIms() && !found.service())
        .filter(
            found ->
                callers.stream()
                    .anyMatch(
                        caller ->
                            caller instanceof PrivateIdentity id
                                ? profile.has(id) && found.belongsTo(id)
                                : profile
                                    .find(caller)
                                    .filter(other -> other.setKey().equals(found.setKey()))
                                    .isPresent()))
        .flatMap(found -> found.barred() ? profile.defaultOf(found.setKey()) : Optional.of(user));
  }
}
