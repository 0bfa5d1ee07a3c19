package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One subscriber as a backup of the time {@code at} has it, with its keys in the clear. */
public record BackedUpSubscriber(
    SubscriberId id,
    Instant at,
    Profile profile,
    Map<PrivateIdentity, Credentials> credentials,
    List<ItemWriter.Item> data) {
  /**
   * Stores it whole, or not at all. A later suspension or swap stays in force. Blocks.
   *
   * @param force whether identities that it has got since may be lost
   */
  public Outcome<Revised> restore(
      Subscribers subscribers, Limits limits, boolean force, Author author) {
    Draft draft =
        new Draft(
            profile,
            credentials,
            Map.of(),
            Map.of(),
            profile.suspended() ? Set.of(Draft.Lasting.SUSPENSION) : Set.of());
    return subscribers.revise(
        id,
        stored -> {
          List<String> lost = stored.map(this::gainedBy).orElse(List.of());
          return force || lost.isEmpty()
              ? Outcome.ok(draft)
              : Outcome.refused(
                  Reason.CONFLICT,
                  "nothing is restored, because that would remove "
                      + String.join(", ", lost)
                      + ", with any keys and service data that only these have; force the restore"
                      + " to allow that");
        },
        new DraftData(data, limits),
        author);
  }

  private List<String> gainedBy(Profile stored) {
    return Immutable.minus(stored.identities(), profile.identities()).stream()
        .filter(
            identity -> identity instanceof PrivateIdentity || identity instanceof PublicIdentity)
        .map(Identity::toString)
        .toList();
  }
}
