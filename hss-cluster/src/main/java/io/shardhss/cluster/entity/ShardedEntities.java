package io.shardhss.cluster.entity;

import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.cluster.fencing.Lease;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.UnavailableException;
import io.shardhss.core.identity.EntityId;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.notification.DeliveryRequest;
import io.shardhss.core.port.Entities;
import io.shardhss.core.repository.GroupRequest;
import io.shardhss.core.settings.SettingsRequest;
import io.shardhss.core.subscriber.SubscriberRequest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.pattern.Patterns;
import scala.concurrent.ExecutionContext;
import scala.util.Try;

/** Asks entities through Cluster Sharding, within a deadline. */
public final class ShardedEntities implements Entities {
  /** The stage that Pekko's Java {@code ask} returns would hop to the common pool at every step. */
  private static final ExecutionContext SAME_THREAD = ExecutionContext.fromExecutor(Runnable::run);

  private static final Duration REVIEW_EVERY = Duration.ofMillis(100);

  private final ActorRef region;
  private final Lease lease;
  private final Duration deadline;
  private final Clock clock;
  private final Silences silences = new Silences(System::nanoTime);

  public ShardedEntities(
      ActorSystem<?> system, Shards shards, Lease lease, Duration deadline, Clock clock) {
    this.region = Adapter.toClassic(shards.region());
    this.lease = lease;
    this.deadline = deadline;
    this.clock = clock;
    Cluster cluster = Cluster.get(system);
    system
        .scheduler()
        .scheduleWithFixedDelay(
            REVIEW_EVERY,
            REVIEW_EVERY,
            () -> silences.review(!cluster.state().getUnreachable().isEmpty()),
            system.executionContext());
  }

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
  public <R> CompletableFuture<Outcome<R>> ask(SettingsRequest<R> request, Author author) {
    return call(0, Kind.SETTINGS.persistenceId("all"), request, author);
  }

  private <R> CompletableFuture<Outcome<R>> call(
      EntityId id, Request<?, R> request, Author author) {
    return call(
        id.slot(),
        (id instanceof GroupId ? Kind.GROUP : Kind.SUBSCRIBER).persistenceId(id.toString()),
        request,
        author);
  }

  private <R> CompletableFuture<Outcome<R>> call(
      int slot, String persistenceId, Request<?, R> request, Author author) {
    int shard = slot % Shards.COUNT;
    if (!lease.isValid()) {
      return failedFuture(UnavailableException.nothingHappened("the store is out of reach"));
    }
    if (silences.isSilent(shard)) {
      return failedFuture(UnavailableException.nothingHappened("the shard's node is out of reach"));
    }
    Instant latest = clock.instant().plus(deadline);
    CompletableFuture<Reply> reply = new CompletableFuture<>();
    silences.await(shard, reply);
    Patterns.askWithReplyTo(
            region,
            replyTo ->
                new Message.Call(
                    Shards.address(shard, persistenceId), request, author, latest, replyTo),
            deadline.toMillis())
        .onComplete(attempt -> pass(shard, attempt, reply), SAME_THREAD);
    CompletableFuture<Outcome<R>> result = new CompletableFuture<>();
    reply.whenComplete(
        (given, none) ->
            complete(
                result,
                given != null
                    ? given
                    : new Reply.Unavailable(
                        "the shard did not answer in time", !request.readsOnly())));
    return result;
  }

  private boolean pass(int shard, Try<Object> attempt, CompletableFuture<Reply> reply) {
    if (attempt.isFailure()) {
      return reply.cancel(false);
    }
    // A call that could not even be sent is answered too, but not by its shard.
    if (!(attempt.get() instanceof Reply.Unavailable)) {
      silences.heardFrom(shard);
    }
    return reply.complete((Reply) attempt.get());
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
