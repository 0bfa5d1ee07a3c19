package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.ShardOwnership;
import io.shardhss.cluster.journal.Position;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.procedure.history.feed.ChangeCollector;
import io.shardhss.core.procedure.history.feed.EntityChange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds an entity's decision back until the change feed has its changes. The note comes before the
 * entry, so that no crash leaves an entry that the feed does not know of.
 */
final class FeedGate<S extends State<S>> {
  private final EntityHost<S> host;
  private final ShardOwnership ownership;
  private @Nullable Cleared<S> cleared;
  private boolean clockIsAhead;

  /**
   * A decision that may be written, and the state that it leads to.
   *
   * @param confirmation to be run once its entry is known to count
   */
  record Cleared<S>(Decided decided, S next, Runnable confirmation) {}

  FeedGate(EntityHost<S> host, ShardOwnership ownership) {
    this.host = host;
    this.ownership = ownership;
  }

  /**
   * Takes the first call's decision, whose entry will have this position. The feed is sorted by
   * time, so a new owner first lets its clock pass the former owner's. That drops the decision, and
   * the call is decided again.
   */
  void submit(Decided decided, S state, S next, Position position) {
    ChangeSink feed = host.services().feed();
    if (feed == null) {
      cleared = new Cleared<>(decided, next, () -> {});
      return;
    }
    EntityId id = host.services().kind().id(host.name());
    List<EntityChange> changes = ChangeCollector.ofEntry(id, state, decided.events(), next);
    if (changes.isEmpty()) {
      cleared = new Cleared<>(decided, next, () -> {});
    } else if (clockIsAhead) {
      host.await(
          feed.note(id, position, changes),
          confirmation -> {
            cleared = new Cleared<>(decided, next, confirmation);
            host.proceed();
          });
    } else {
      host.await(
          ownership.whenClockIsAhead(),
          done -> {
            clockIsAhead = true;
            host.proceed();
          });
    }
  }

  /** The decision that is to be written now, if there is one. */
  @Nullable Cleared<S> take() {
    Cleared<S> due = cleared;
    cleared = null;
    return due;
  }
}
