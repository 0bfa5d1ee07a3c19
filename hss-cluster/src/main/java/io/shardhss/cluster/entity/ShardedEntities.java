package io.shardhss.cluster.entity;

import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.cluster.fencing.Lease;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.UnavailableException;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.port.Entities;
import io.shardhss.core.repository.GroupRequest;
import io.shardhss.core.settings.SettingsRequest;
import io.shardhss.core.subscriber.SubscriberRequest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.pattern.Patterns;
import scala.concurrent.ExecutionContext;

/** Asks entities through Cluster Sharding, within a deadline. */
public final class ShardedEntities implements Entities {
  /** The stage that Pekko's Java {@code ask} returns would hop to the common pool at every step. */
  private static final ExecutionContext SAME_THREAD = ExecutionContext.fromExecutor(Runnable::run);

  private final org.apache.pekko.actor.ActorRef region;
  private final Lease lease;
  private final Duration deadline;
  private final Clock clock;

  public ShardedEntities(Shards shards, Lease lease, Duration deadline, Clock clock) {
    this.region = Adapter.toClassic(shards.region());
    this.lease = lease;
    this.deadline = deadline;
    this.clock = clock;
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(
      GroupId group, GroupRequest<R> request, Author author) {
    return call(
        Shards.address(group.slot(), Kind.GROUP.persistenceId(group.name())), request, author);
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(
      SubscriberId subscriber, SubscriberRequest<R> request, Author author) {
    return call(
        Shards.address(subscriber.slot(), Kind.SUBSCRIBER.persistenceId(subscriber.name())),
        request,
        author);
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(SettingsRequest<R> request, Author author) {
    return call(Shards.address(0, Kind.SETTINGS.persistenceId("all")), request, author);
  }

  private <R> CompletableFuture<Outcome<R>> call(
      String entity, Request<?, ?, R> request, Author author) {
    if (!lease.isValid()) {
      return failedFuture(UnavailableException.nothingHappened("the store is out of reach"));
    }
    Instant latest = clock.instant().plus(deadline);
    CompletableFuture<Outcome<R>> result = new CompletableFuture<>();
    Patterns.askWithReplyTo(
            region,
            replyTo -> new Message.Call(entity, request, author, latest, replyTo),
            deadline.toMillis())
        .onComplete(
            reply ->
                complete(
                    result,
                    reply.isSuccess()
                        ? (Reply) reply.get()
                        : new Reply.Unavailable(
                            "the shard did not answer in time", !request.readsOnly())),
            SAME_THREAD);
    return result;
  }

  @SuppressWarnings("unchecked") // The value is the one that the request itself decided on.
  private static <R> boolean complete(CompletableFuture<Outcome<R>> result, Reply reply) {
    if (reply instanceof Reply.Served served) {
      return result.complete(Outcome.ok((R) served.value()));
    }
    if (reply instanceof Reply.Refused refusal) {
      return result.complete(Outcome.refused(refusal.reason(), refusal.detail()));
    }
    Reply.Unavailable failure = (Reply.Unavailable) reply;
    return result.completeExceptionally(
        failure.inDoubt()
            ? UnavailableException.outcomeUnknown(failure.detail())
            : UnavailableException.nothingHappened(failure.detail()));
  }
}
