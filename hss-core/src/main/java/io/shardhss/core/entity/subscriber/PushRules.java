package io.shardhss.core.entity.subscriber;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.ims.CscfPushes;
import io.shardhss.core.entity.subscriber.ims.FurtherCscfPushes;
import io.shardhss.core.entity.subscriber.packet.AaaPushes;
import io.shardhss.core.entity.subscriber.packet.MmePushes;
import io.shardhss.core.entity.subscriber.packet.NarrowedMmePushes;
import io.shardhss.core.entity.subscriber.packet.SubscriptionData;
import io.shardhss.core.entity.subscriber.sh.Intent;
import io.shardhss.core.entity.watcher.ObservableEvent;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Stamped;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Decides what the nodes of the core network are owed after each event, and records that as a
 * further event. A replay therefore needs no push rule, and a new rule does not change what an old
 * log means.
 */
public final class PushRules {
  /** From here on the log records its pushes. Before it, {@code UnloggedPushes} recomputes them. */
  public record LoggingBegun() implements Event {}

  private PushRules() {}

  /** The same decision, with the pushes that its events cause. */
  static <R> Decision<R> addTo(Decision<R> decision, Subscriber state, Context context) {
    if (decision.events().stream().noneMatch(PushRules::canCausePushes)) {
      return decision;
    }
    List<Event> events = new ArrayList<>();
    BiFunction<Subscriber, Event, Subscriber> record =
        (before, event) -> {
          events.add(event);
          return before.apply(new Stamped(context.now(), context.author(), event));
        };
    Subscriber current = state.watchedBy(state.watchers().liveAt(context.now()));
    if (!current.logsPushes()) {
      current = record.apply(current, new LoggingBegun());
    }
    for (Event event : decision.events()) {
      Subscriber after = record.apply(current, event);
      if (canCausePushes(event)) {
        for (Event revision : after.watchers().reviseTo(watchers(current, event, after))) {
          after = record.apply(after, revision);
        }
      }
      current = after;
    }
    return new Decision<>(List.copyOf(events), decision.outcome(), decision.lazy());
  }

  private static boolean canCausePushes(Event event) {
    return event instanceof ObservableEvent
        || event instanceof WatchEvent.Subscribed
        || (event instanceof Intent.Concluded concluded && concluded.carriedOut());
  }

  /** All watchers after an event, as the rules of each interface want them. */
  private static List<Watcher> watchers(Subscriber before, Event event, Subscriber after) {
    SubscriptionData older = before.subscriptionData(before.settings().apns());
    SubscriptionData newer = after.subscriptionData(after.settings().apns());
    return Stream.of(
            after.shWatchers().keepingAuthorsBehind(before.watchers()),
            new FurtherCscfPushes(
                    before.ims(),
                    after.ims(),
                    before.provisioning().current().secrets(),
                    after.provisioning().current().secrets(),
                    before.watchers())
                .addTo(cscfs(before, event, after)),
            new AaaPushes(older, event, newer, before.watchers())
                .addTo(
                    new NarrowedMmePushes(older, newer, before.watchers())
                        .narrow(mmes(before, event, after))))
        .flatMap(List::stream)
        .toList();
  }

  static List<Watcher> cscfs(Subscriber before, Event event, Subscriber after) {
    return new CscfPushes(
            before.userProfiles(before.settings().profiles()),
            event,
            after.userProfiles(after.settings().profiles()),
            before.watchers())
        .watchers();
  }

  static List<Watcher> mmes(Subscriber before, Event event, Subscriber after) {
    return new MmePushes(
            before.subscriptionData(before.settings().apns()),
            event,
            after.subscriptionData(after.settings().apns()),
            before.watchers(),
            before.shWatchers().awaited(),
            after.shWatchers().awaited())
        .watchers();
  }
}
