package io.shardhss.core.subscriber;

import static io.shardhss.core.entity.Decision.answer;
import static io.shardhss.core.entity.Decision.record;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Decision;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Stamped;
import io.shardhss.core.identity.GroupId;
import java.time.Duration;
import java.util.Optional;

/** The subscriber's steps in a request that spans an alias group too. */
public sealed interface IntentRequest<R> extends SubscriberRequest<R> {
  /**
   * Decides the subscriber's half, and keeps its events as an intent. The reading's count of
   * tickets is that intent's ticket.
   */
  record Prepare(ShRequest request, GroupId group) implements IntentRequest<Reading> {
    private static final Duration TIME_FOR_THE_GROUP = Duration.ofSeconds(3);

    @Override
    public Decision<Reading> proceed(Subscriber state, Context context) {
      Decision<Reading> half = request.proceed(state, context);
      Intent intent =
          new Intent(
              state.tickets() + 1,
              group,
              context.now().plus(TIME_FOR_THE_GROUP),
              half.events().stream()
                  .map(event -> new Stamped(context.now(), context.author(), event))
                  .toList());
      return half.outcome()
          .fold(
              reading ->
                  record(
                      intent,
                      new Reading(reading.data(), reading.wildcarded(), null, intent.ticket())),
              Decision::refuse);
    }
  }

  /** Gives the intent that is open. */
  record Find() implements IntentRequest<Optional<Intent>> {
    @Override
    public Decision<Optional<Intent>> proceed(Subscriber state, Context context) {
      return answer(Optional.ofNullable(state.intent()));
    }

    @Override
    public boolean waitsForIntent() {
      return false;
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Does nothing to an intent that is already concluded. */
  record Conclude(long ticket, boolean carriedOut) implements IntentRequest<Done> {
    @Override
    public Decision<Done> proceed(Subscriber state, Context context) {
      return state.intent() != null && state.intent().ticket() == ticket
          ? record(new Intent.Concluded(carriedOut), Done.DONE)
          : answer(Done.DONE);
    }

    @Override
    public boolean waitsForIntent() {
      return false;
    }
  }
}
