package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.Profile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A change to a subscriber, worked out against what is stored.
 *
 * @param wanted absent where the subscriber is to be deleted
 * @param groups the stored ones, with the members that are renamed under their new names
 * @param credentials absent where they stay as they are
 */
record Plan(
    @Nullable Profile wanted,
    List<Group> groups,
    Optional<Map<PrivateIdentity, Credentials>> credentials,
    Revised result) {
  static Plan deletion(Provisioned current) {
    return new Plan(
        null,
        current.groups(),
        Optional.of(Map.of()),
        new Revised(PutResult.REPLACED, KeyStatus.MISSING));
  }

  static Outcome<Plan> of(
      Draft draft, Provisioned current, Map<PrivateIdentity, Credentials> stored) {
    return draft.credentialsOver(stored).then(merged -> of(draft, current, stored, merged));
  }

  private static Outcome<Plan> of(
      Draft draft,
      Provisioned current,
      Map<PrivateIdentity, Credentials> stored,
      Map<PrivateIdentity, Credentials> credentials) {
    Profile wanted = draft.profileOver(current.profile(), credentials);
    Optional<Imsi> revived =
        wanted.imsis().stream().filter(wanted.replacedSims()::contains).findFirst();
    if (revived.isPresent()) {
      return Outcome.refused(
          Reason.CONFLICT,
          "SIM " + revived.get() + " was replaced in a swap, and stays out of service");
    }
    PutResult ofChange = current.profile() == null ? PutResult.CREATED : PutResult.REPLACED;
    return Outcome.ok(
        new Plan(
            wanted,
            draft.rename(current.groups()),
            Optional.of(credentials).filter(given -> !given.equals(stored)),
            new Revised(
                wanted.equals(current.profile()) && credentials.equals(stored)
                    ? PutResult.UNCHANGED
                    : ofChange,
                draft.keyStatus(current.profile(), credentials))));
  }

  Plan replacing() {
    return new Plan(wanted, groups, credentials, new Revised(PutResult.REPLACED, result.keys()));
  }

  List<Identity> identities() {
    return wanted == null ? List.of() : wanted.identities();
  }
}
