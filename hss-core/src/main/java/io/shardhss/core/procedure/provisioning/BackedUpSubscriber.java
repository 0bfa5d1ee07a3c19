package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
   * @param force whether it may lose identities that it has got since, and regain numbers that it
   *     has given up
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
          List<String> objections = stored.map(this::objectionsOf).orElse(List.of());
          return force || objections.isEmpty()
              ? Outcome.ok(draft)
              : Outcome.refused(
                  Reason.CONFLICT,
                  "nothing is restored, because that would "
                      + String.join(", and ", objections)
                      + "; force the restore to allow that");
        },
        new DraftData(data, limits),
        author);
  }

  private List<String> objectionsOf(Profile stored) {
    List<Identity> gained =
        Immutable.minus(stored.identities(), profile.identities()).stream()
            .filter(
                identity ->
                    identity instanceof PrivateIdentity
                        || identity instanceof PublicIdentity
                        || identity instanceof Msisdn)
            .toList();
    return Stream.concat(
            objection("remove %s, with any keys and service data that only these have", gained),
            objection(
                "bring back %s, which may have been ported out",
                Immutable.minus(profile.msisdns(), stored.msisdns())))
        .toList();
  }

  private static Stream<String> objection(String form, List<? extends Identity> identities) {
    return identities.isEmpty()
        ? Stream.empty()
        : Stream.of(
            form.formatted(
                identities.stream().map(Identity::toString).collect(Collectors.joining(", "))));
  }
}
