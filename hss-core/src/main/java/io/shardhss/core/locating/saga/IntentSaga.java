package io.shardhss.core.locating.saga;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.entity.group.MembershipRequest;
import io.shardhss.core.entity.subscriber.IntentRequest;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.sh.Intent;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;

/**
 * Makes a request that spans a subscriber and one of its groups take effect in both or in neither.
 * The subscriber records its half as an intent, the group's entry commits both, and whoever meets
 * an open intent asks the group how it ended.
 */
public final class IntentSaga {
  private static final Duration PAUSE = Duration.ofMillis(25);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private final Entities entities;
  private final Scheduler scheduler;

  public IntentSaga(Entities entities, Scheduler scheduler) {
    this.entities = entities;
    this.scheduler = scheduler;
  }

  /** Asks a subscriber, and waits where an intent is open or its node's settings lag. */
  public <R> CompletableFuture<Outcome<R>> ask(
      SubscriberId id, SubscriberRequest<R> request, Author author) {
    return ask(id, request, author, scheduler.now().plus(TIMEOUT));
  }

  /** Concludes the open intent, once its group has decided on it or its time is up. */
  public CompletableFuture<Done> settle(SubscriberId id) {
    return entities
        .ask(id, new IntentRequest.Find(), Author.HSS)
        .thenCompose(
            open ->
                open.orThrow()
                    .map(intent -> settle(id, intent))
                    .orElseGet(() -> completedFuture(Done.DONE)));
  }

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
              if (scheduler.now().isAfter(deadline)) {
                return failedFuture(
                    UnavailableException.nothingHappened("subscriber " + id + " is busy"));
              }
              // Whatever is in doubt here is somebody else's request, not the caller's.
              return (open
                      ? settle(id).exceptionallyCompose(failure -> scheduler.after(PAUSE))
                      : scheduler.after(PAUSE))
                  .thenCompose(done -> ask(id, request, author, deadline));
            });
  }

  private CompletableFuture<Done> settle(SubscriberId id, Intent intent) {
    boolean overdue = !scheduler.now().isBefore(intent.deadline());
    return entities
        .ask(
            intent.group(),
            new MembershipRequest.DecideIntent(intent.ticket(), overdue),
            Author.HSS)
        .thenCompose(
            decision ->
                decision
                    .orThrow()
                    .map(carriedOut -> conclude(id, intent.group(), intent.ticket(), carriedOut))
                    .orElseGet(
                        () -> scheduler.after(PAUSE).thenCompose(done -> stillOpen(id, intent))));
  }

  private CompletableFuture<Done> stillOpen(SubscriberId id, Intent intent) {
    return entities
        .ask(id, new IntentRequest.Find(), Author.HSS)
        .thenCompose(
            open ->
                open.orThrow().filter(intent::equals).isPresent()
                    ? settle(id, intent)
                    : completedFuture(Done.DONE));
  }

  public CompletableFuture<Done> conclude(
      SubscriberId id, GroupId group, long ticket, boolean carriedOut) {
    return entities
        .ask(id, new IntentRequest.Conclude(group, ticket, carriedOut), Author.HSS)
        .thenApply(Outcome::orThrow);
  }
}
