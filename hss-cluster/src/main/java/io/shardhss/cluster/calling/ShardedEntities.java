package io.shardhss.cluster.calling;

import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.cluster.entity.EntityCall;
import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.entity.Reply;
import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.fencing.Lease;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.group.GroupRequest;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * Asks the entities, wherever their shards are, within a deadline.
 *
 * @param settings the name of the entity that has the settings
 */
public record ShardedEntities(
    ShardRouter router, Lease lease, String settings, Duration deadline, Clock clock)
    implements Entities {
  @Override
  public <R> CompletableFuture<Outcome<R>> ask(
      GroupId group, GroupRequest<R> request, Author author) {
    return call(group, request, author);
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(
      SubscriberId subscriber, SubscriberRequest<R> request, Author author) {
    return call(subscriber, request, author);
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(
      EntityId watched, DeliveryRequest<R> request, Author author) {
    return call(watched, request, author);
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(Request<Settings, R> request, Author author) {
    return call(0, EntityKind.SETTINGS.persistenceId(settings), request, author);
  }

  private <R> CompletableFuture<Outcome<R>> call(
      EntityId id, Request<?, R> request, Author author) {
    return call(id.slot(), EntityKind.of(id).persistenceId(id.toString()), request, author);
  }

  private <R> CompletableFuture<Outcome<R>> call(
      int slot, String persistenceId, Request<?, R> request, Author author) {
    if (!lease.reachesStore()) {
      return failedFuture(UnavailableException.nothingHappened("the store is out of reach"));
    }
    CompletableFuture<Outcome<R>> result = new CompletableFuture<>();
    router.send(
        new EntityCall(
            slot % Shards.COUNT,
            persistenceId,
            request,
            author,
            clock.millis() + deadline.toMillis()),
        reply -> complete(result, reply));
    return result;
  }

  @SuppressWarnings("unchecked") // The value is the one that the request itself decided on.
  private static <R> void complete(CompletableFuture<Outcome<R>> result, Reply reply) {
    if (reply instanceof Reply.Served served) {
      result.complete(Outcome.ok((R) served.value()));
    } else if (reply instanceof Reply.Refused refusal) {
      result.complete(new Outcome.Refused<>(refusal.reason(), refusal.detail(), refusal.topic()));
    } else if (reply instanceof Reply.Unavailable failure) {
      result.completeExceptionally(
          failure.inDoubt()
              ? UnavailableException.outcomeUnknown(failure.detail())
              : UnavailableException.nothingHappened(failure.detail()));
    }
  }
}
