package io.shardhss.core.entity.subscriber.sh;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Receipts;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Sh slice of a subscriber: what makes each Sh-Update take effect once, and as a whole.
 *
 * @param tickets how many intents there have been
 * @param intent the one that is open, if any
 */
public record ShUpdates(Receipts receipts, long tickets, @Nullable Intent intent) {
  public static final ShUpdates NONE = new ShUpdates(Receipts.NONE, 0, null);

  /** The event, followed by the open intent's events if it says that those take effect. */
  public List<Stamped> expand(Stamped stamped) {
    return stamped.event() instanceof Intent.Concluded concluded && concluded.carriedOut()
        ? Immutable.concat(List.of(stamped), requireNonNull(intent).events())
        : List.of(stamped);
  }

  public ShUpdates apply(Stamped stamped) {
    Event event = stamped.event();
    if (event instanceof Edited edited) {
      return new ShUpdates(receipts.after(stamped, edited.receipt()), tickets, intent);
    }
    if (event instanceof Intent begun) {
      return new ShUpdates(receipts, begun.ticket(), begun);
    }
    return event instanceof Intent.Concluded ? new ShUpdates(receipts, tickets, null) : this;
  }
}
