package io.shardhss.core.entity.group;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PublicIdentity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A server is not told of its own update. But if it was behind, a notification with the older value
 * may be on its way, and could arrive after that update. Such an author therefore stays behind.
 */
final class AuthorDebts {
  private AuthorDebts() {}

  /** The event that must follow an update's own events, if its author was behind. */
  static List<Event> keep(AliasGroup group, List<RepositoryData> changes, Context context) {
    List<WatchEvent.Revised.Owed> behind = new ArrayList<>();
    for (Watcher watcher : group.watchers().liveAt(context.now()).all()) {
      if (watcher.debt() == null
          || watcher.isOwedADeletion()
          || !context.author().is(watcher.key().server())) {
        continue;
      }
      for (RepositoryData change : changes) {
        if (change.service().equals(watcher.topic().service())) {
          behind.add(
              new WatchEvent.Revised.Owed(watcher.subscription(), last(group, watcher, change)));
        }
      }
    }
    return behind.isEmpty()
        ? List.of()
        : List.of(new WatchEvent.Revised(List.copyOf(behind), List.of(), List.of()));
  }

  /** The news with which the subscription ends, if it does. A former member sees no later data. */
  private static @Nullable Datum last(AliasGroup group, Watcher watcher, RepositoryData change) {
    if (!group.members().contains((PublicIdentity) watcher.key().identity())) {
      return requireNonNull(watcher.debt()).last();
    }
    return watcher.isEnding() || change.data() == null ? new Datum.Repository(change) : null;
  }
}
