package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.entity.group.MembershipRequest;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.entity.subscriber.provisioning.ProvisionedData;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Repository data that a subscriber is to have after a change, beside whatever else it has. */
public record DraftData(List<ItemWriter.Item> items, Limits limits) {
  static final DraftData NONE = new DraftData(List.of(), new Limits(0, 0, 0));

  /** The data by the groups that are to hold it. Each identity must be in one of them. */
  ProvisionedData in(List<Group> groups, Author author) {
    Provisioned grouped = new Provisioned(null, groups, null);
    return new ProvisionedData(
        author,
        items.stream()
            .collect(
                Collectors.groupingBy(
                    item -> grouped.groupOf(item.identity()).orElseThrow().id(),
                    Collectors.toMap(
                        ItemWriter.Item::service,
                        ItemWriter.Item::data,
                        (earlier, later) -> later))));
  }

  /** Says whether the groups lack some of it. It is refused if one has no room for its part. */
  CompletableFuture<Outcome<Boolean>> isLackingIn(List<Group> groups, Entities entities) {
    return Futures.all(
            in(groups, Author.HSS).items().entrySet(),
            part ->
                entities.ask(
                    part.getKey(),
                    new MembershipRequest.Lacks(part.getValue(), limits),
                    Author.HSS))
        .thenApply(
            answers ->
                answers.stream()
                    .reduce(
                        Outcome.ok(false),
                        (some, next) -> some.then(lacks -> next.map(too -> lacks || too))));
  }
}
