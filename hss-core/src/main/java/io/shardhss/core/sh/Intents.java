package io.shardhss.core.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Pause;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.entity.UnavailableException;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.port.Entities;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.repository.MembershipRequest;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.subscriber.Intent;
import io.shardhss.core.subscriber.IntentRequest;
import io.shardhss.core.subscriber.Reading;
import io.shardhss.core.subscriber.ShRequest;
import io.shardhss.core.subscriber.SubscriberRequest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Makes a request that spans a subscriber and one of its groups take effect in both or in neither.
 * The subscriber records its half as an intent, the group's entry commits both, and whoever meets
 * an open intent asks the group how it ended.
 */
public final class Intents {
  private static final Duration PAUSE = Duration.ofMillis(25);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Entities entities;
  private final Clock clock;

  public Intents(Entities entities, Clock clock) {
    this.entities = entities;
    this.clock = clock;
  }

  /** Asks a subscriber, and waits where an intent is open or its node's settings lag. */
  public <R> CompletableFuture<Outcome<R>> ask(
      SubscriberId id, SubscriberRequest<R> request, Author author) {
    return ask(id, request, author, clock.instant().plus(PATIENCE));
  }

  /** Concludes the open intent, once its group has ruled on it or its time is up. */
  public CompletableFuture<Done> settle(SubscriberId id) {
    return entities
        .ask(id, new IntentRequest.Find(), Author.HSS)
        .thenCompose(
            open ->
                open.orThrow()
                    .map(intent -> settle(id, intent))
                    .orElseGet(() -> completedFuture(Done.DONE)));
  }

  /** {@code shared} makes the group's half from the subscriber's reading. */
  CompletableFuture<Outcome<Halves>> span(
      SubscriberId id,
      ShRequest own,
      GroupId group,
      Function<Reading, DataRequest> shared,
      Author author) {
    return ask(id, new IntentRequest.Prepare(own, group), author)
        .thenCompose(
            prepared ->
                prepared.thenAsk(
                    reading ->
                        entities
                            .ask(
                                group,
                                new DataRequest.CarryOut(reading.tickets(), shared.apply(reading)),
                                author)
                            .thenCompose(
                                ruled ->
                                    // The group has decided. Should this fail, the next to come by
                                    // concludes the same.
                                    conclude(id, reading.tickets(), ruled instanceof Outcome.Ok)
                                        .handle(
                                            (done, failure) ->
                                                ruled.map(items -> new Halves(reading, items))))));
  }

  /** What the two entities have answered. */
  record Halves(Reading reading, List<RepositoryData> items) {}

  private <R> CompletableFuture<Outcome<R>> ask(
      SubscriberId id, SubscriberRequest<R> request, Author author, Instant deadline) {
    return entities
        .ask(id, request, author)
        .thenCompose(
            outcome -> {
              boolean open = outcome.isRefused(Reason.INTENT_OPEN);
              if (!open && !outcome.isRefused(Reason.SETTINGS_LAG)) {
                return completedFuture(outcome);
              }
              if (clock.instant().isAfter(deadline)) {
                return failedFuture(
                    UnavailableException.nothingHappened("subscriber " + id + " is busy"));
              }
              // Whatever is in doubt here is somebody else's request, not the caller's.
              return (open
                      ? settle(id).exceptionallyCompose(failure -> Pause.of(PAUSE))
                      : Pause.of(PAUSE))
                  .thenCompose(done -> ask(id, request, author, deadline));
            });
  }

  private CompletableFuture<Done> settle(SubscriberId id, Intent intent) {
    boolean overdue = !clock.instant().isBefore(intent.deadline());
    return entities
        .ask(intent.group(), new MembershipRequest.Rule(intent.ticket(), overdue), Author.HSS)
        .thenCompose(
            ruling ->
                ruling
                    .orThrow()
                    .map(carriedOut -> conclude(id, intent.ticket(), carriedOut))
                    .orElseGet(() -> Pause.of(PAUSE).thenCompose(done -> stillOpen(id, intent))));
  }

  private CompletableFuture<Done> stillOpen(SubscriberId id, Intent intent) {
    return entities
        .ask(id, new IntentRequest.Find(), Author.HSS)
        .thenCompose(
            open ->
                open.orThrow().filter(same -> same.ticket() == intent.ticket()).isPresent()
                    ? settle(id, intent)
                    : completedFuture(Done.DONE));
  }

  private CompletableFuture<Done> conclude(SubscriberId id, long ticket, boolean carriedOut) {
    return entities
        .ask(id, new IntentRequest.Conclude(ticket, carriedOut), Author.HSS)
        .thenApply(Outcome::orThrow);
  }
}
