package io.shardhss.cluster.entity;

import static java.util.concurrent.CompletableFuture.failedFuture;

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
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;

/** Asks entities through Cluster Sharding, within a deadline. */
public final class ShardedEntities implements Entities {

  private static final Duration REVIEW_EVERY = Duration.ofMillis(100);

  private final ActorRef region;
  private final Lease lease;
  private final Duration deadline;
  private final Clock clock;
  private final Calls calls;

  /**
   * They take the replies. Pekko's {@code ask} would cost an actor, a timer and a path for each
   * call.
   */
  private final List<ActorRef> receivers;

  public ShardedEntities(
      ActorSystem<?> system, Shards shards, Lease lease, Duration deadline, Clock clock) {
    this.region = Adapter.toClassic(shards.region());
    this.lease = lease;
    this.deadline = deadline;
    this.clock = clock;
    calls = new Calls(System::nanoTime, deadline);
    receivers =
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
            .mapToObj(
                n ->
                    Adapter.toClassic(
                        system.systemActorOf(receiver(), "replies-" + n, Props.empty())))
            .toList();
    system.getWhenTerminated().thenRun(calls::giveUpAll);
    Cluster cluster = Cluster.get(system);
    system
        .scheduler()
        .scheduleWithFixedDelay(
            REVIEW_EVERY,
            REVIEW_EVERY,
            () -> calls.review(!cluster.state().getUnreachable().isEmpty()),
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
  public <R> CompletableFuture<Outcome<R>> ask(Request<Settings, R> request, Author author) {
    return call(0, EntityKind.SETTINGS.persistenceId(EntityKind.ALL_SETTINGS), request, author);
  }

  private <R> CompletableFuture<Outcome<R>> call(
      EntityId id, Request<?, R> request, Author author) {
    return call(id.slot(), EntityKind.of(id).persistenceId(id.toString()), request, author);
  }

  private <R> CompletableFuture<Outcome<R>> call(
      int slot, String persistenceId, Request<?, R> request, Author author) {
    int shard = slot % Shards.COUNT;
    if (!lease.isValid()) {
      return failedFuture(UnavailableException.nothingHappened("the store is out of reach"));
    }
    if (calls.isSilent(shard)) {
      return failedFuture(UnavailableException.nothingHappened("the shard's node is out of reach"));
    }
    CompletableFuture<Outcome<R>> result = new CompletableFuture<>();
    long id =
        calls.open(
            shard,
            reply ->
                complete(
                    result,
                    reply != null
                        ? reply
                        : new Reply.Unavailable(
                            "the shard did not answer in time", !request.readsOnly())));
    region.tell(
        new Message.Call(
            Shards.address(shard, persistenceId),
            request,
            author,
            clock.millis() + deadline.toMillis(),
            receivers.get(shard % receivers.size()),
            id),
        ActorRef.noSender());
    return result;
  }

  private Behavior<CallAnswer> receiver() {
    return Behaviors.receiveMessage(
        answer -> {
          calls.close(answer);
          return Behaviors.same();
        });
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
