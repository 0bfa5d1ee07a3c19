package io.shardhss.core.procedure.history;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes an old value the present one, as an update like any other. Its methods block. */
public record Restoration(
    History history,
    Entities entities,
    ProfileWriter profiles,
    Limits limits,
    Validation validation) {
  private static final int ATTEMPTS = 32;

  /** Stores a former profile, which is provisioning's work. */
  public interface ProfileWriter {
    Outcome<Stored> restore(SubscriberId id, Profile former, Author author);
  }

  /** The keys and passwords stay as they are now. */
  public Outcome<Stored> subscriber(SubscriberId id, Instant time, Author author) {
    return history.at(id, time).then(then -> profiles.restore(id, then.profile(), author));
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
                                .then(valid -> store(id, identity, service, item.data(), author)))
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

  /**
   * It goes by the subscriber and not by the directory, so the data never passes to the identity's
   * next owner.
   */
  private Outcome<Stored> store(
      SubscriberId id,
      PublicIdentity identity,
      ServiceIndication service,
      ServiceData data,
      Author author) {
    Optional<GroupId> group =
        entities.inspect(id).join().current().groupOf(identity).map(Group::id);
    if (group.isEmpty()) {
      return Outcome.refused(
          Reason.CONFLICT,
          identity + " no longer belongs to subscriber " + id + "; restore the subscriber first");
    }
    for (int attempt = 1; ; attempt++) {
      Outcome<Stored> outcome =
          entities
              .ask(group.get(), new DataRequest.Read(identity, List.of(service)), author)
              .join()
              .then(
                  found -> {
                    boolean exists = found.get(0).data() != null;
                    RepositoryData change =
                        new RepositoryData(
                            service,
                            exists ? found.get(0).sequence().next() : SequenceNumber.NEW,
                            data);
                    return entities
                        .ask(
                            group.get(),
                            new DataRequest.Update(identity, List.of(change), null, limits),
                            author)
                        .join()
                        .map(done -> Stored.where(exists));
                  });
      if (!outcome.isRaced() || attempt == ATTEMPTS) {
        return outcome;
      }
    }
  }
}
