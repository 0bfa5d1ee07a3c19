package io.shardhss.core.procedure.history;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.entity.group.StoredItem;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one event has changed. A value is absent where it did not exist. */
public sealed interface Difference {
  /** The operator's change. {@code secrets} says whether keys or passwords have changed. */
  record Provisioned(@Nullable Profile before, @Nullable Profile after, boolean secrets)
      implements Difference {}

  record Data(
      Set<PublicIdentity> identities,
      ServiceIndication service,
      @Nullable StoredItem before,
      @Nullable StoredItem after)
      implements Difference {}

  record ActivityChanged(Event event, Activity before, Activity after) implements Difference {}

  record Watching(WatchEvent event) implements Difference {}

  static List<Difference> between(Subscriber before, Event event, Subscriber after) {
    if (event instanceof ChangeEvent.ChangeCommitted committed) {
      return List.of(
          new Provisioned(
              before.profile(),
              after.profile(),
              !Objects.equals(before.provisioning().current().secrets(), committed.secrets())));
    }
    return Activity.of(before).equals(Activity.of(after))
        ? watching(event)
        : List.of(new ActivityChanged(event, Activity.of(before), Activity.of(after)));
  }

  /** A group that is retired loses all its items at once. */
  static List<Difference> between(AliasGroup before, Event event, AliasGroup after) {
    Stream<ServiceIndication> changed;
    if (event instanceof GroupEvent.DataStored stored) {
      changed = Stream.of(stored.service());
    } else if (event instanceof GroupEvent.DataRemoved removed) {
      changed = Stream.of(removed.service());
    } else if (event instanceof GroupEvent.Regrouped && after.items().isEmpty()) {
      changed =
          before.items().keySet().stream().sorted(Comparator.comparing(ServiceIndication::name));
    } else {
      return watching(event);
    }
    return changed
        .<Difference>map(
            service ->
                new Data(
                    before.members(),
                    service,
                    before.items().get(service),
                    after.items().get(service)))
        .toList();
  }

  private static List<Difference> watching(Event event) {
    return event instanceof WatchEvent.Subscribed || event instanceof WatchEvent.Unsubscribed
        ? List.of(new Watching((WatchEvent) event))
        : List.of();
  }
}
