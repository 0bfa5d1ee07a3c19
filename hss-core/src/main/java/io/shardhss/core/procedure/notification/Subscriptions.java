package io.shardhss.core.procedure.notification;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Looks after a server's subscriptions for an identity, in whichever entities they lie. */
public record Subscriptions(Entities entities, Locator locator) {
  /** Sends a notification that is not out of date. One that is counts as delivered. */
  public CompletableFuture<Verdict> sendIfCurrent(
      Notification notification, Function<Notification, CompletableFuture<Verdict>> sender) {
    return isSuperseded(notification)
        .thenCompose(
            superseded ->
                superseded ? completedFuture(Verdict.DELIVERED) : sender.apply(notification));
  }

  /**
   * Whether the news of a removal is out of date: the identity now has other data, to which the
   * same server has subscribed again, and of which it may already have been told.
   */
  private CompletableFuture<Boolean> isSuperseded(Notification notification) {
    Subscription.Key key = notification.subscription().key();
    if (key.topic().push() != null) {
      return completedFuture(false);
    }
    boolean deletion = notification.news() instanceof Datum.Deleted;
    if (!deletion && !(key.topic().isItem() && notification.news().isEmpty())) {
      return completedFuture(false);
    }
    DeliveryRequest.Watches question =
        new DeliveryRequest.Watches(key.party(), deletion ? null : key.topic());
    return holders(key.identity())
        .thenCompose(
            all ->
                Futures.all(
                    deletion ? all : Immutable.minus(all, List.of(notification.source())),
                    holder -> entities.ask(holder, question, Author.HSS)))
        .thenApply(answers -> answers.stream().anyMatch(Outcome::orThrow));
  }

  /**
   * TS 29.328 table 6.1.4.1.1: a server that does not know an identity loses all its subscriptions
   * for it.
   */
  public CompletableFuture<Done> forget(Notification.Watch watch) {
    Subscription.Party party = watch.key().party();
    Function<EntityId, CompletableFuture<Outcome<Done>>> forget =
        holder ->
            entities.ask(holder, new DeliveryRequest.Forget(party), Author.peer(party.server()));
    // The source comes last: while it owes the notification, a failure here is tried again.
    return holders(party.identity())
        .thenCompose(all -> Futures.all(Immutable.minus(all, List.of(watch.source())), forget))
        .thenCompose(others -> forget.apply(watch.source()))
        .thenApply(Outcome::orThrow);
  }

  private CompletableFuture<List<EntityId>> holders(Identity identity) {
    return locator
        .identify(identity, false)
        .thenApply(found -> found.fold(owner -> owner.target().entities(), unknown -> List.of()));
  }
}
