package io.shardhss.core.entity.subscriber;

import static io.shardhss.core.model.eventsourcing.Decision.answer;
import static io.shardhss.core.model.eventsourcing.Decision.record;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.sh.Intent;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.value.Done;
import java.util.Optional;

/** The subscriber's steps in a request that spans an alias group too. */
public sealed interface IntentRequest<R> extends SubscriberRequest<R> {

  /** Gives the intent that is open. */
  record Find() implements IntentRequest<Optional<Intent>> {
    @Override
    public Decision<Optional<Intent>> proceed(Subscriber state, Context context) {
      return answer(Optional.ofNullable(state.sh().intent()));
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

  /**
   * Does nothing to an intent that is already concluded. Tickets begin anew after an erasure, so
   * the group is named too.
   */
  record Conclude(GroupId group, long ticket, boolean carriedOut) implements IntentRequest<Done> {
    @Override
    public Decision<Done> proceed(Subscriber state, Context context) {
      Intent open = state.sh().intent();
      return open != null && open.ticket() == ticket && open.group().equals(group)
          ? record(new Intent.Concluded(carriedOut), Done.DONE)
          : answer(Done.DONE);
    }

    @Override
    public boolean waitsForIntent() {
      return false;
    }
  }
}
