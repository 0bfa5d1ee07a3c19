package io.shardhss.core.procedure.provisioning;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.settings.Move;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.provisioning.SubscriberLists.Filter;
import java.util.Optional;

/**
 * Moves lists of subscribers to other service profiles, one list after another. A move is recorded
 * before it changes anybody, so it is finished whoever dies meanwhile. Its methods block.
 */
public record Moves(SubscriberLists lists, SettingsReplica settings, Scheduler scheduler) {
  /** Each step is noted in the settings, which all nodes then read again. */
  private static final int STEP = 500;

  public Outcome<Move> begin(Filter filter, ProfileName to, Author author) {
    return scheduler.await(
        settings.change(
            new MoveRequest.Begin(
                filter instanceof Filter.Using using ? using.shared() : null,
                filter instanceof Filter.ServedBy served ? served.list() : null,
                to),
            author));
  }

  public Outcome<Move> find(long id) {
    return scheduler.await(settings.refresh()).moves().stream()
        .filter(move -> move.id() == id)
        .findFirst()
        .map(Outcome::ok)
        .orElseGet(
            () ->
                Outcome.refused(
                    Reason.NOT_FOUND,
                    "there is no move " + id + " among the last " + Move.MAX_KEPT));
  }

  /**
   * Takes one step of the oldest move, and says whether one was under way. A step may be repeated.
   */
  public boolean advance() {
    Optional<Move> oldest = settings.get().moves().stream().filter(Move::isUnderWay).findFirst();
    oldest.ifPresent(
        move ->
            scheduler.await(
                settings.change(new MoveRequest.Advance(move, step(move)), Author.HSS)));
    return oldest.isPresent();
  }

  private Move step(Move move) {
    SharedName using = move.using();
    Optional<ProfileName> from =
        using instanceof ProfileName name ? Optional.of(name) : Optional.empty();
    Page<SubscriberId> page =
        lists.page(
            using == null
                ? new Filter.ServedBy(requireNonNull(move.servedBy()))
                : new Filter.Using(using),
            requireNonNull(move.after()),
            STEP);
    int moved = 0;
    for (SubscriberId id : page.items()) {
      Outcome<Revised> outcome =
          lists
              .subscribers()
              .edit(
                  id,
                  profile -> Outcome.ok(ProfileEdits.move(profile, from, move.to())),
                  move.author());
      if (outcome instanceof Outcome.Refused<Revised> refusal
          && refusal.reason() != Reason.NOT_FOUND) {
        return move.advanced(moved, null, refusal.detail());
      }
      moved += outcome.fold(made -> made.effect() == PutResult.UNCHANGED ? 0 : 1, deleted -> 0);
    }
    return move.advanced(moved, page.next(), null);
  }
}
