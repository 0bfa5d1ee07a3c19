package io.shardhss.core.subscriber;

import static io.shardhss.core.entity.Decision.answer;
import static io.shardhss.core.entity.Decision.record;

import io.shardhss.core.data.Edits;
import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Decision;
import io.shardhss.core.entity.Event;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.entity.Receipts;
import io.shardhss.core.identity.PrivateIdentity;
import io.shardhss.core.network.Whereabouts;
import io.shardhss.core.notification.Subscription;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.settings.Operation;
import io.shardhss.core.value.Immutable;
import java.util.List;

/**
 * The subscriber's part of an Sh procedure. It checks all topics, and leaves repository data to the
 * alias group.
 */
public sealed interface ShRequest extends SubscriberRequest<Reading> {
  /** Sh-Pull (TS 29.328 §6.1.1.1). */
  record Pull(Inquiry inquiry) implements ShRequest {
    @Override
    public Decision<Reading> proceed(Subscriber state, Context context) {
      return inquiry
          .check(state, Operation.PULL, context.settings())
          .fold(view -> answer(read(state, inquiry.topics(), view)), Decision::refuse);
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Sh-Update (§6.1.2.1, steps 4 to 4d). */
  record Edit(Inquiry inquiry, Edits edits, int endToEnd) implements ShRequest {
    @Override
    public Decision<Reading> proceed(Subscriber state, Context context) {
      long receipt = Receipts.id(endToEnd, List.of(inquiry.identity().key(), edits));
      return inquiry
          .check(state, Operation.UPDATE, context.settings())
          .then(view -> inquiry.each(topic -> check(view, topic)).map(passed -> view))
          .fold(
              view -> {
                Reading reading = read(state, List.of(), view);
                PrivateIdentity owner =
                    edits.stnSr() == null && edits.smsGateway() == null
                        ? null
                        : view.subject().owner().orElseThrow().id();
                return state.receipts().has(receipt, context)
                    ? answer(reading)
                    : record(
                        new ActivityEvent.Edited(inquiry.identity(), owner, edits, receipt),
                        reading);
              },
              Decision::refuse);
    }

    private Outcome<Topic> check(View view, Topic topic) {
      if (topic.reference() == DataReference.PSI_ACTIVATION && inquiry.identity().isWildcard()) {
        return Outcome.refused(
            Reason.OPERATION_NOT_ALLOWED, inquiry.named() + " is no distinct PSI");
      }
      return topic.reference() == DataReference.STN_SR && view.of(topic).isEmpty()
          ? Outcome.refused(
              Reason.OPERATION_NOT_ALLOWED, inquiry.named() + " has no subscription to SRVCC")
          : Outcome.ok(topic);
    }
  }

  /** Sh-Subs-Notif, subscribing (§6.1.3.1). */
  record Subscribe(Inquiry inquiry, List<Subscription> subscriptions) implements ShRequest {
    @Override
    public Decision<Reading> proceed(Subscriber state, Context context) {
      return inquiry
          .check(state, Operation.SUBSCRIBE, context.settings())
          .then(
              view ->
                  events(state, view, context)
                      .map(events -> record(events, read(state, inquiry.topics(), view))))
          .fold(decision -> decision, Decision::refuse);
    }

    private Outcome<List<Event>> events(Subscriber state, View view, Context context) {
      List<Subscription> wanted =
          subscriptions.stream().map(one -> one.through(view.subject().wildcarded())).toList();
      return state
          .review(inquiry.topics(), context.settings(), inquiry.settings())
          .then(
              copied ->
                  state
                      .watchers()
                      .subscribe(wanted, context.now())
                      .map(subscribed -> Immutable.concat(copied, subscribed)));
    }
  }

  /** Sh-Subs-Notif, unsubscribing. */
  record Unsubscribe(Inquiry inquiry, List<Subscription.Key> keys) implements ShRequest {
    @Override
    public Decision<Reading> proceed(Subscriber state, Context context) {
      return inquiry
          .check(state, Operation.SUBSCRIBE, context.settings())
          .fold(
              view ->
                  record(
                      state
                          .watchers()
                          .unsubscribe(subscription -> keys.contains(subscription.key())),
                      read(state, inquiry.topics(), view)),
              Decision::refuse);
    }
  }

  private static Reading read(Subscriber state, List<Topic> topics, View view) {
    return new Reading(
        topics.stream()
            .filter(topic -> !topic.isItem() && !Whereabouts.covers(topic))
            .map(view::of)
            .toList(),
        view.subject().wildcarded(),
        topics.stream().anyMatch(Whereabouts::covers) ? view.terminal() : null,
        state.tickets());
  }
}
