package io.shardhss.core.procedure.sh;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.sh.Intent;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.GroupId;
import java.time.Duration;

/**
 * Decides the subscriber's part of an Sh request that also changes an alias group, and records its
 * events as an intent. The answer's {@code tickets} identifies that intent.
 */
public record PrepareIntent(ShRequest request, GroupId group)
    implements SubscriberRequest<ShReading> {
  private static final Duration TIME_FOR_THE_GROUP = Duration.ofSeconds(3);

  @Override
  public Decision<ShReading> proceed(Subscriber state, Context context) {
    Decision<ShReading> half = request.proceed(state, context);
    if (half.outcome() instanceof Outcome.Ok && !state.provisioning().isSettled(group)) {
      return Decision.refuse(Reason.USER_UNKNOWN, "the user's alias group is being changed");
    }
    Intent intent =
        new Intent(
            state.sh().tickets() + 1,
            group,
            context.now().plus(TIME_FOR_THE_GROUP),
            half.events().stream()
                .map(event -> new Stamped(context.now(), context.author(), event))
                .toList());
    return half.outcome()
        .fold(
            reading ->
                Decision.record(
                    intent,
                    new ShReading(reading.data(), reading.wildcarded(), null, intent.ticket())),
            Decision::refuse);
  }
}
