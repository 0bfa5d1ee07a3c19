package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.group.MembershipRequest;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.PendingWork;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Removes every trace of a subscriber. Its own log goes last, since it names the groups, so an
 * erasure that is cut short can be repeated. Its methods block.
 */
public record Erasure(
    Entities entities,
    Subscribers subscribers,
    ProvisioningSaga saga,
    SubscriberIndex index,
    PendingWork pendingWork,
    Scheduler scheduler) {
  private static final Duration TIME_FOR_THE_WATCHERS = Duration.ofSeconds(3);

  private static final int WIDTH = 64;

  /**
   * Deletes the subscriber first, if it exists. With {@code force}, an absent watcher is never
   * told.
   */
  public Outcome<Done> erase(SubscriberId id, boolean force, Author author) {
    Outcome<Done> deleted = subscribers.delete(id, author);
    Instant earlier = scheduler.now().minus(ClockSkew.MAX);
    long revision = scheduler.await(entities.inspect(id)).revision();
    if (revision == 0) {
      // An erasure may have been cut short before its last step.
      forgetEverywhere(List.of(id), earlier);
      return deleted;
    }
    return Backoff.within(TIME_FOR_THE_WATCHERS, scheduler)
        .repeat(
            () -> eraseDeleted(id, revision, force, this::forgetEverywhere),
            outcome -> outcome.isRefused(Reason.CONFLICT));
  }

  /**
   * Erases a subscriber that was deleted long ago, in the change with this revision. Its follow-ups
   * have been read since, so they are not searched.
   */
  public Outcome<Done> eraseExpired(SubscriberId id, long revision) {
    return eraseDeleted(id, revision, false, pendingWork::forgetParked);
  }

  private Outcome<Done> eraseDeleted(
      SubscriberId id,
      long revision,
      boolean force,
      BiConsumer<List<? extends EntityId>, Instant> forget) {
    Provisioning state = scheduler.await(saga.settle(id));
    if (!state.isDeleted() || state.revision() != revision) {
      return Outcome.refused(
          Reason.PRIOR_UPDATE_IN_PROGRESS, "subscriber " + id + " has been provisioned again");
    }
    List<GroupId> groups = state.retired();
    // All are asked first, so that a refusal leaves the history whole.
    return each(
            force ? List.of() : Immutable.<EntityId>concat(List.of(id), groups), this::owesNothing)
        .then(
            told -> {
              pendingWork.forgetChanges(id, revision, groups);
              return each(
                  groups,
                  group -> entities.ask(group, new MembershipRequest.Erase(force), Author.HSS));
            })
        .then(
            erased -> {
              // A new subscriber with this id begins at least two seconds later.
              Instant now = scheduler.now();
              forget.accept(groups, now);
              scheduler.await(index.unlistDeleted(id, revision));
              return scheduler
                  .await(entities.ask(id, new ChangeRequest.Erase(revision, force), Author.HSS))
                  .map(
                      done -> {
                        forget.accept(List.of(id), now);
                        return done;
                      });
            });
  }

  private void forgetEverywhere(List<? extends EntityId> erased, Instant upTo) {
    pendingWork.forgetFollowUps(erased, upTo);
    pendingWork.forgetParked(erased, upTo);
  }

  private CompletableFuture<Outcome<Done>> owesNothing(EntityId entity) {
    return entities
        .ask(entity, new DeliveryRequest.Remind(), Author.HSS)
        .thenApply(
            outcome ->
                outcome.then(
                    owed ->
                        owed.isEmpty()
                            ? Outcome.ok(Done.DONE)
                            : Outcome.refused(
                                Reason.CONFLICT, Watchers.describeUndelivered(owed.get(0)))));
  }

  /** Stops at the first refusal. */
  private <T> Outcome<Done> each(List<T> all, Function<T, CompletableFuture<Outcome<Done>>> step) {
    for (int from = 0; from < all.size(); from += WIDTH) {
      for (Outcome<Done> outcome :
          scheduler.await(
              Futures.all(all.subList(from, Math.min(from + WIDTH, all.size())), step))) {
        if (outcome instanceof Outcome.Refused) {
          return outcome;
        }
      }
    }
    return Outcome.ok(Done.DONE);
  }
}
