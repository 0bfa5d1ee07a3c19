package io.shardhss.core.procedure.sh;

import static io.shardhss.core.model.eventsourcing.Decision.answer;
import static io.shardhss.core.model.eventsourcing.Decision.record;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.sh.Edited;
import io.shardhss.core.entity.subscriber.watching.ShView;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Receipts;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.model.value.Immutable;
import java.util.List;

/**
 * The subscriber's part of an Sh procedure. It checks all topics, and leaves repository data to the
 * alias group.
 */
public sealed interface ShRequest extends SubscriberRequest<ShReading> {
  /** Sh-Pull (TS 29.328 §6.1.1.1). */
  record Pull(ShQuery query) implements ShRequest {
    @Override
    public Decision<ShReading> proceed(Subscriber state, Context context) {
      return query
          .check(state, Operation.PULL, context.settings())
          .fold(view -> answer(read(state, query.topics(), view)), Decision::refuse);
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Sh-Update (§6.1.2.1, steps 4 to 4d). */
  record Edit(ShQuery query, Edits edits, int endToEnd) implements ShRequest {
    @Override
    public Decision<ShReading> proceed(Subscriber state, Context context) {
      long receipt = Receipts.id(endToEnd, List.of(query.identity().key(), edits));
      return query
          .check(state, Operation.UPDATE, context.settings())
          .then(view -> query.each(topic -> check(view, topic)).map(passed -> view))
          .fold(
              view -> {
                ShReading reading = read(state, List.of(), view);
                PrivateIdentity owner =
                    edits.stnSr() == null && edits.smsGateway() == null
                        ? null
                        : view.shUser().owner().orElseThrow().id();
                return state.sh().receipts().has(receipt, context.author(), context.now())
                    ? answer(reading)
                    : record(new Edited(query.identity(), owner, edits, receipt), reading);
              },
              Decision::refuse);
    }

    private Outcome<Topic> check(ShView view, Topic topic) {
      if (topic.reference() == DataReference.PSI_ACTIVATION && query.identity().isWildcard()) {
        return Outcome.refused(Reason.OPERATION_NOT_ALLOWED, query.named() + " is no distinct PSI");
      }
      return topic.reference() == DataReference.STN_SR && view.of(topic).isEmpty()
          ? Outcome.refused(
              Reason.OPERATION_NOT_ALLOWED, query.named() + " has no subscription to SRVCC")
          : Outcome.ok(topic);
    }
  }

  /** Sh-Subs-Notif, subscribing (§6.1.3.1). */
  record Subscribe(ShQuery query, List<Subscription> subscriptions) implements ShRequest {
    @Override
    public Decision<ShReading> proceed(Subscriber state, Context context) {
      return query
          .check(state, Operation.SUBSCRIBE, context.settings())
          .then(
              view ->
                  events(state, view, context)
                      .map(events -> record(events, read(state, query.topics(), view))))
          .fold(decision -> decision, Decision::refuse);
    }

    private Outcome<List<Event>> events(Subscriber state, ShView view, Context context) {
      List<Subscription> wanted =
          subscriptions.stream().map(one -> one.through(view.shUser().wildcarded())).toList();
      return state
          .refreshSettings(query.topics(), context.settings(), query.settings())
          .then(
              copied ->
                  state
                      .watchers()
                      .subscribe(wanted, context.now())
                      .map(subscribed -> Immutable.concat(copied, subscribed)));
    }
  }

  /** Sh-Subs-Notif, unsubscribing. */
  record Unsubscribe(ShQuery query, List<Subscription.Key> keys) implements ShRequest {
    @Override
    public Decision<ShReading> proceed(Subscriber state, Context context) {
      return query
          .check(state, Operation.SUBSCRIBE, context.settings())
          .fold(
              view ->
                  record(
                      state
                          .watchers()
                          .unsubscribe(subscription -> keys.contains(subscription.key())),
                      read(state, query.topics(), view)),
              Decision::refuse);
    }
  }

  private static ShReading read(Subscriber state, List<Topic> topics, ShView view) {
    return new ShReading(
        topics.stream()
            .filter(topic -> !topic.isItem() && !NetworkQueries.covers(topic))
            .map(view::of)
            .toList(),
        view.shUser().wildcarded(),
        topics.stream().anyMatch(NetworkQueries::covers) ? view.terminal() : null,
        state.sh().tickets());
  }
}
