package io.shardhss.core.repository;

import static io.shardhss.core.entity.Decision.answer;
import static io.shardhss.core.entity.Decision.note;
import static io.shardhss.core.entity.Decision.record;
import static io.shardhss.core.entity.Done.DONE;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Decision;
import io.shardhss.core.entity.Done;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.PublicIdentity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the notifier asks of a group. */
public sealed interface DeliveryRequest<R> extends GroupRequest<R> {

  /** Has the group hand what it owes to the notifier, and says to whom that is. */
  record Remind() implements DeliveryRequest<List<Route>> {
    @Override
    public Decision<GroupEvent, List<Route>> decide(AliasGroup group, Context context) {
      return answer(group.watchers().liveAt(context.now()).behind());
    }

    @Override
    public boolean prompts() {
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
    public Decision<GroupEvent, Done> decide(AliasGroup group, Context context) {
      return group.watchers().notified(key, serial).equals(group.watchers())
          ? answer(DONE)
          : note(new GroupEvent.Notified(key, serial), DONE);
    }
  }

  /** Whether a server watches an identity's item, or with no {@code service} any of its items. */
  record Watches(HostName server, PublicIdentity identity, @Nullable ServiceIndication service)
      implements DeliveryRequest<Boolean> {
    @Override
    public Decision<GroupEvent, Boolean> decide(AliasGroup group, Context context) {
      return answer(
          group.watchers().all().stream()
              .map(Watcher::key)
              .anyMatch(
                  key ->
                      key.server().equals(server)
                          && key.identity().equals(identity)
                          && (service == null || key.service().equals(service))));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Ends a server's subscriptions for an identity, but for those under a later grant. */
  record Forget(HostName server, PublicIdentity identity, long grant)
      implements DeliveryRequest<Done> {
    @Override
    public Decision<GroupEvent, Done> decide(AliasGroup group, Context context) {
      List<Subscription.Key> keys =
          group.watchers().all().stream()
              .filter(watcher -> watcher.subscription().grant() <= grant)
              .map(Watcher::key)
              .filter(key -> key.server().equals(server) && key.identity().equals(identity))
              .toList();
      return keys.isEmpty() ? answer(DONE) : record(new GroupEvent.Unsubscribed(keys), DONE);
    }
  }
}
