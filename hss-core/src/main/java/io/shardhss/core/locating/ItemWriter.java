package io.shardhss.core.locating;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.locating.port.Entities;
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
import java.util.List;

/** Gives an item of repository data a value, whatever its sequence number is. Its methods block. */
public record ItemWriter(Entities entities, Limits limits) {
  private static final int ATTEMPTS = 32;

  /** An item's value, under an identity of its group. */
  public record Item(PublicIdentity identity, ServiceIndication service, ServiceData data) {}

  /**
   * It goes by the subscriber and not by the directory, so the data never passes to the identity's
   * next owner.
   */
  public Outcome<Stored> store(SubscriberId id, Item item, Author author) {
    return groupOf(id, item)
        .then(
            group -> {
              for (int attempt = 1; ; attempt++) {
                Outcome<Stored> outcome =
                    read(group, item)
                        .then(
                            found -> {
                              boolean exists = found.data() != null;
                              RepositoryData change =
                                  new RepositoryData(
                                      item.service(),
                                      exists ? found.sequence().next() : SequenceNumber.NEW,
                                      item.data());
                              return entities
                                  .ask(
                                      group,
                                      new DataRequest.Update(
                                          item.identity(), List.of(change), null, limits),
                                      author)
                                  .join()
                                  .map(done -> Stored.where(exists));
                            });
                if (!outcome.isRaced() || attempt == ATTEMPTS) {
                  return outcome;
                }
              }
            });
  }

  private Outcome<GroupId> groupOf(SubscriberId id, Item item) {
    return entities
        .inspect(id)
        .join()
        .current()
        .groupOf(item.identity())
        .map(group -> Outcome.ok(group.id()))
        .orElseGet(
            () ->
                Outcome.refused(
                    Reason.CONFLICT,
                    item.identity()
                        + " no longer belongs to subscriber "
                        + id
                        + "; restore the subscriber first"));
  }

  private Outcome<RepositoryData> read(GroupId group, Item item) {
    return entities
        .ask(group, new DataRequest.Read(item.identity(), List.of(item.service())), Author.HSS)
        .join()
        .map(found -> found.get(0));
  }
}
