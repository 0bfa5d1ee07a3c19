package io.shardhss.core.provisioning;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Futures;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.identity.EntityId;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.notification.DeliveryRequest;
import io.shardhss.core.notification.Watchers;
import io.shardhss.core.port.Entities;
import io.shardhss.core.port.PendingWork;
import io.shardhss.core.repository.MembershipRequest;
import io.shardhss.core.subscriber.ChangeRequest;
import io.shardhss.core.subscriber.Provisioning;
import io.shardhss.core.value.Immutable;
import java.time.Clock;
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
    Completion completion,
    PendingWork pendingWork,
    Clock clock) {
  private static final Duration TIME_FOR_THE_WATCHERS = Duration.ofSeconds(3);
  private static final Duration CLOCKS_DIFFER = Duration.ofSeconds(1);
  private static final int WIDTH = 64;

  /**
   * Deletes the subscriber first, if it exists. With {@code force}, an absent watcher is never
   * told.
   */
  public Outcome<Done> erase(SubscriberId id, boolean force, Author author) {
    Outcome<Done> deleted = subscribers.delete(id, author);
    Instant earlier = clock.instant().minus(CLOCKS_DIFFER);
    long revision = entities.inspect(id).join().revision();
    if (revision == 0) {
      // An erasure may have been cut short before its last step.
      forgetEverywhere(List.of(id), earlier);
      return deleted;
    }
    Patience patience = new Patience(TIME_FOR_THE_WATCHERS);
    Outcome<Done> outcome;
    do {
      outcome = eraseDeleted(id, revision, force, this::forgetEverywhere);
    } while (outcome.isRefused(Reason.CONFLICT) && patience.pause());
    return outcome;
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
    Provisioning state = completion.settle(id).join();
    if (!state.isDeleted() || state.revision() != revision) {
      return Outcome.refused(
          Reason.PRIOR_UPDATE_IN_PROGRESS, "subscriber " + id + " has been provisioned again");
    }
    List<GroupId> groups = state.retired();
    // All are asked first, so that a refusal leaves the history whole.
    return each(
            force ? List.of() : Immutable.<EntityId>concat(List.of(id), groups), this::owesNothing)
        .then(
            told ->
                each(
                    groups,
                    group -> entities.ask(group, new MembershipRequest.Erase(force), Author.HSS)))
        .then(
            erased -> {
              // A new subscriber with this id begins at least two seconds later.
              Instant now = clock.instant();
              forget.accept(groups, now);
              return entities
                  .ask(id, new ChangeRequest.Erase(revision, force), Author.HSS)
                  .join()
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
                            : Outcome.refused(Reason.CONFLICT, Watchers.untold(owed.get(0)))));
  }

  /** Stops at the first refusal. */
  private static <T> Outcome<Done> each(
      List<T> all, Function<T, CompletableFuture<Outcome<Done>>> step) {
    for (int from = 0; from < all.size(); from += WIDTH) {
      for (Outcome<Done> outcome :
          Futures.all(all.subList(from, Math.min(from + WIDTH, all.size())), step).join()) {
        if (outcome instanceof Outcome.Refused) {
          return outcome;
        }
      }
    }
    return Outcome.ok(Done.DONE);
  }
}
