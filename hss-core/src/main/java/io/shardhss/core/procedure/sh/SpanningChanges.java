package io.shardhss.core.procedure.sh;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Begins the {@link IntentSaga} of an Sh request that changes a subscriber and its alias group. */
record SpanningChanges(Entities entities, IntentSaga intents) {
  /** {@code shared} makes the group's half from the subscriber's reading. */
  CompletableFuture<Outcome<ShResults>> run(
      SubscriberId id,
      ShRequest own,
      GroupId group,
      Function<ShReading, DataRequest> shared,
      Author author) {
    return intents
        .ask(id, new PrepareIntent(own, group), author)
        .thenCompose(
            prepared ->
                prepared.thenAsk(
                    reading -> carryOut(id, group, reading, shared.apply(reading), author)));
  }

  /** The group decides. If the conclusion then fails, the next to meet the intent concludes it. */
  private CompletableFuture<Outcome<ShResults>> carryOut(
      SubscriberId id, GroupId group, ShReading reading, DataRequest shared, Author author) {
    return entities
        .ask(group, new DataRequest.CarryOut(reading.tickets(), shared), author)
        .thenCompose(
            decided ->
                intents
                    .conclude(id, group, reading.tickets(), decided instanceof Outcome.Ok)
                    .handle(
                        (done, failure) -> decided.map(items -> new ShResults(reading, items))));
  }
}
