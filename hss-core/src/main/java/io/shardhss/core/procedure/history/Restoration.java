package io.shardhss.core.procedure.history;

import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Precondition;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes an old value the present one, as an update like any other. Its methods block. */
public record Restoration(
    History history, ItemWriter items, ProfileWriter profiles, Validation validation) {

  /** Stores a former profile, which is provisioning's work. */
  public interface ProfileWriter {
    Outcome<Stored> restore(
        SubscriberId id, Profile former, Precondition<Provisioned> expected, Author author);
  }

  /** The keys and passwords stay as they are now. */
  public Outcome<Stored> subscriber(
      SubscriberId id, Instant time, Precondition<Provisioned> expected, Author author) {
    return history
        .at(id, time)
        .then(then -> profiles.restore(id, then.profile(), expected, author));
  }

  /** What restoring the subscriber now would lose, and could not bring back. */
  public Outcome<RestoreLosses> losses(SubscriberId id, Instant time) {
    return history
        .at(id, time)
        .map(
            then ->
                RestoreLosses.of(
                    then,
                    history.at(id, Instant.MAX).fold(Optional::of, deleted -> Optional.empty())));
  }

  public Outcome<Stored> item(
      SubscriberId id,
      PublicIdentity identity,
      ServiceIndication service,
      Instant time,
      Author author) {
    return history
        .at(id, time)
        .then(
            then ->
                then.items().entrySet().stream()
                    .filter(group -> group.getKey().members().contains(identity))
                    .flatMap(group -> Stream.ofNullable(group.getValue().get(service)))
                    .findFirst()
                    .map(
                        item ->
                            validation
                                .check(List.of(item.under(service)))
                                .then(
                                    valid ->
                                        items.store(
                                            id,
                                            new ItemWriter.Item(identity, service, item.data()),
                                            author)))
                    .orElseGet(
                        () ->
                            Outcome.refused(
                                Reason.NOT_FOUND,
                                identity
                                    + " had no repository data under "
                                    + service
                                    + " at "
                                    + time)));
  }
}
