package io.shardhss.core.subscriber;

import static io.shardhss.core.entity.Decision.answer;
import static io.shardhss.core.entity.Decision.note;
import static io.shardhss.core.entity.Decision.record;
import static io.shardhss.core.entity.Decision.refuse;
import static io.shardhss.core.entity.Done.DONE;
import static io.shardhss.core.entity.Reason.PRIOR_UPDATE_IN_PROGRESS;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Decision;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Request;
import io.shardhss.core.subscriber.Change.Phase;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What can be asked of a subscriber. */
public sealed interface SubscriberRequest<R> extends Request<Subscriber, SubscriberEvent, R> {

  record Inspect() implements SubscriberRequest<Subscriber> {
    @Override
    public Decision<SubscriberEvent, Subscriber> decide(Subscriber state, Context context) {
      return answer(state);
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /**
   * Records the intent to replace or delete the subscriber.
   *
   * @param seen the revision on which the change was planned
   * @param patience how long the change may take before it is taken for abandoned
   */
  record Begin(long seen, @Nullable Profile wanted, Duration patience)
      implements SubscriberRequest<Long> {
    @Override
    public Decision<SubscriberEvent, Long> decide(Subscriber state, Context context) {
      if (state.change() != null || state.revision() != seen) {
        return refuse(PRIOR_UPDATE_IN_PROGRESS, "somebody else is changing the subscriber");
      }
      // A revision doubles as the timestamp of the change's rows, so it keeps up with the clock.
      long revision = Math.max(seen + 1, ChronoUnit.MICROS.between(Instant.EPOCH, context.now()));
      return record(
          new SubscriberEvent.ChangeBegun(revision, context.now().plus(patience), wanted),
          revision);
    }
  }

  record Commit(long revision, List<Group> groups, @Nullable Secrets secrets)
      implements SubscriberRequest<Done> {
    @Override
    public Decision<SubscriberEvent, Done> decide(Subscriber state, Context context) {
      return isUndecided(state, revision)
          ? record(new SubscriberEvent.ChangeCommitted(groups, secrets), DONE)
          : refuse(PRIOR_UPDATE_IN_PROGRESS, "the change took too long and was undone");
    }
  }

  /** Does nothing to a change that is already decided. */
  record Abort(long revision) implements SubscriberRequest<Done> {
    @Override
    public Decision<SubscriberEvent, Done> decide(Subscriber state, Context context) {
      return isUndecided(state, revision)
          ? record(new SubscriberEvent.ChangeAborted(), DONE)
          : answer(DONE);
    }
  }

  /** Losing this costs a repeat of steps that can be repeated, so it is stored lazily. */
  record Finish(long revision) implements SubscriberRequest<Done> {
    @Override
    public Decision<SubscriberEvent, Done> decide(Subscriber state, Context context) {
      return state.change() != null && state.revision() == revision && !isUndecided(state, revision)
          ? note(new SubscriberEvent.ChangeFinished(), DONE)
          : answer(DONE);
    }
  }

  private static boolean isUndecided(Subscriber state, long revision) {
    Change change = state.change();
    return change != null && change.revision() == revision && change.phase() == Phase.BEGUN;
  }
}
