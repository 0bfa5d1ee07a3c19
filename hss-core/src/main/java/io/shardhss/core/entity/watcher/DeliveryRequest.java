package io.shardhss.core.entity.watcher;

import static io.shardhss.core.model.eventsourcing.Decision.answer;
import static io.shardhss.core.model.eventsourcing.Decision.record;
import static io.shardhss.core.model.eventsourcing.Decision.recordLazily;
import static io.shardhss.core.model.value.Done.DONE;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.value.Done;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the notifier asks of an alias group or a subscriber. */
public sealed interface DeliveryRequest<R> extends Request<Watched, R> {
  /** Has the entity hand what it owes to the notifier, and says to whom that is. */
  record Remind() implements DeliveryRequest<List<Route>> {
    @Override
    public Decision<List<Route>> decide(Watched state, Context context) {
      return answer(state.watchers().liveAt(context.now()).behind());
    }

    @Override
    public boolean triggersDelivery() {
      return true;
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** A notification was answered for good. Losing this costs a repeat, so it is stored lazily. */
  record Confirm(Subscription.Key key, long serial) implements DeliveryRequest<Done> {
    @Override
    public Decision<Done> decide(Watched state, Context context) {
      WatchEvent notified = new WatchEvent.Notified(key, serial);
      return state.watchers().apply(notified).equals(state.watchers())
          ? answer(DONE)
          : recordLazily(notified, DONE);
    }
  }

  /** Whether a party watches a topic, or with no {@code topic} anything. */
  record Watches(Subscription.Party party, @Nullable Topic topic)
      implements DeliveryRequest<Boolean> {
    @Override
    public Decision<Boolean> decide(Watched state, Context context) {
      return answer(
          state.watchers().all().stream()
              .anyMatch(
                  watcher ->
                      !watcher.isOwedADeletion()
                          && watcher.key().party().equals(party)
                          && (topic == null || watcher.topic().equals(topic))));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /**
   * Is answered once it is certain which of the entries that were begun before it count. It is not
   * marked as a read, since a read passes a write that is under way.
   */
  record Barrier() implements DeliveryRequest<Done> {
    @Override
    public Decision<Done> decide(Watched state, Context context) {
      return answer(DONE);
    }
  }

  /** Lists the watchers, for an operator. */
  record ListWatchers() implements DeliveryRequest<List<Watcher>> {
    @Override
    public Decision<List<Watcher>> decide(Watched state, Context context) {
      return answer(
          state.watchers().liveAt(context.now()).all().stream()
              .filter(watcher -> !watcher.subscription().isWithdrawnIn(context.settings()))
              .toList());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Ends all of a server's subscriptions for an identity. */
  record Forget(Subscription.Party party) implements DeliveryRequest<Done> {
    @Override
    public Decision<Done> decide(Watched state, Context context) {
      return record(
          state.watchers().unsubscribe(subscription -> subscription.key().party().equals(party)),
          DONE);
    }
  }

  /** Ends the subscriptions whose permission has been withdrawn. */
  record Prune() implements DeliveryRequest<Done> {
    @Override
    public Decision<Done> decide(Watched state, Context context) {
      return record(state.watchers().prune(context.settings()), DONE);
    }
  }
}
