package io.shardhss.core.locating.saga;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.subscriber.Listings;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Keeps the lists of each S-CSCF and MME. It runs in a projection, so no registration waits for it.
 */
public record ServingIndex(Entities entities, SubscriberIndex index, Scheduler scheduler) {
  /**
   * New rows are written before the subscriber records them, and old ones removed afterwards. A
   * crash can therefore leave a row too many, which readers skip, but never one too few.
   */
  public CompletableFuture<Done> update(SubscriberId id) {
    return standing(id)
        .thenCompose(
            now -> {
              List<ServingList> lacking = Immutable.minus(now.serving(), now.rows());
              if (now.exists() ? lacking.isEmpty() : now.rows().isEmpty()) {
                return completedFuture(Done.DONE);
              }
              long revision = ChronoUnit.MICROS.between(Instant.EPOCH, scheduler.now());
              return Futures.each(lacking, list -> index.list(list, id, revision, true))
                  .thenCompose(
                      done ->
                          entities.ask(
                              id, new Listings.Replace(new Listings(now.serving())), Author.HSS))
                  .thenCompose(
                      done ->
                          Futures.each(
                              Immutable.minus(now.rows(), now.serving()),
                              list -> index.list(list, id, revision, false)));
            });
  }

  public CompletableFuture<Listings.Standing> standing(SubscriberId id) {
    return entities.ask(id, new Listings.Read(), Author.HSS).thenApply(Outcome::orThrow);
  }
}
