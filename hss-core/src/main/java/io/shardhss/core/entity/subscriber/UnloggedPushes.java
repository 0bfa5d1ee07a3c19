package io.shardhss.core.entity.subscriber;

import io.shardhss.core.entity.watcher.ObservableEvent;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.eventsourcing.Event;
import java.util.List;
import java.util.stream.Stream;

/**
 * Recomputes the pushes in the part of a log that release 8fb5089 wrote, which did not record them.
 * The results must never change, and {@code FrozenLogsTest} holds them. So before you change a rule
 * of Cx or S6a that is used here, give this class a copy of the old rule.
 */
final class UnloggedPushes {
  private UnloggedPushes() {}

  static Subscriber recompute(Subscriber before, Event event, Subscriber after) {
    if (!(event instanceof ObservableEvent || event instanceof WatchEvent.Subscribed)) {
      return after;
    }
    List<Watcher> all =
        Stream.of(
                after.watchers().applicationServers(),
                PushRules.cscfs(before, event, after),
                PushRules.mmes(before, event, after))
            .flatMap(List::stream)
            .toList();
    return all.equals(after.watchers().all())
        ? after
        : after.watchedBy(new Watchers(before.watchers().serial() + 1, all));
  }
}
