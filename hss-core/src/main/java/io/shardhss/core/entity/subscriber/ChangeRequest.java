package io.shardhss.core.entity.subscriber;

import static io.shardhss.core.model.eventsourcing.Decision.answer;
import static io.shardhss.core.model.eventsourcing.Decision.record;
import static io.shardhss.core.model.eventsourcing.Decision.recordLazily;
import static io.shardhss.core.model.eventsourcing.Decision.refuse;
import static io.shardhss.core.model.eventsourcing.Reason.PRIOR_UPDATE_IN_PROGRESS;
import static io.shardhss.core.model.value.Done.DONE;
import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.ProvisionedData;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The subscriber's steps in the operator's changes. */
public sealed interface ChangeRequest<R> extends SubscriberRequest<R> {
  @Override
  default boolean waitsForIntent() {
    return false;
  }

  record Inspect() implements ChangeRequest<Provisioning> {
    @Override
    public Decision<Provisioning> proceed(Subscriber state, Context context) {
      return answer(state.provisioning());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /**
   * Records the request to replace or delete the subscriber.
   *
   * @param seen the revision on which the change was planned
   * @param timeout how long the change may take before it is taken for abandoned
   */
  record Begin(long seen, @Nullable Profile wanted, Duration timeout)
      implements ChangeRequest<Long> {
    @Override
    public Decision<Long> proceed(Subscriber state, Context context) {
      if (state.provisioning().change() != null || state.provisioning().revision() != seen) {
        return refuse(PRIOR_UPDATE_IN_PROGRESS, "somebody else is changing the subscriber");
      }
      // A revision doubles as the timestamp of the change's rows, so it keeps up with the clock.
      long revision = Math.max(seen + 1, ChronoUnit.MICROS.between(Instant.EPOCH, context.now()));
      return record(
          new ChangeEvent.ChangeBegun(revision, context.now().plus(timeout), wanted), revision);
    }
  }

  /** {@code settings} is a revision that has the service profiles which the change takes up. */
  record Commit(
      long revision,
      List<Group> groups,
      @Nullable Secrets secrets,
      long settings,
      ProvisionedData data)
      implements ChangeRequest<Done> {
    public Commit(long revision, List<Group> groups, @Nullable Secrets secrets, long settings) {
      this(revision, groups, secrets, settings, ProvisionedData.NONE);
    }

    @Override
    public Decision<Done> proceed(Subscriber state, Context context) {
      if (!state.provisioning().isUndecided(revision)) {
        return refuse(PRIOR_UPDATE_IN_PROGRESS, "the change took too long and was undone");
      }
      Profile wanted = requireNonNull(state.provisioning().change()).after().profile();
      return state
          .refreshSettings(List.of(), context.settings(), settings)
          .fold(
              copied ->
                  record(new ChangeEvent.ChangeCommitted(groups, secrets), DONE)
                      .after(data.items().isEmpty() ? List.of() : List.of(data))
                      .after(state.authentication().replacedCards(state.profile(), wanted))
                      .after(state.ims().endedBy(state.profile(), wanted))
                      .after(copied)
                      .after(state.watchers().prune(context.settings())),
              Decision::refuse);
    }

    @Override
    public boolean waitsForIntent() {
      return true;
    }
  }

  /** Does nothing to a change that is already decided. */
  record Abort(long revision) implements ChangeRequest<Done> {
    @Override
    public Decision<Done> proceed(Subscriber state, Context context) {
      return state.provisioning().isUndecided(revision)
          ? record(new ChangeEvent.ChangeAborted(), DONE)
          : answer(DONE);
    }
  }

  /** Gives the highest sequence number of any card that the subscriber no longer has. */
  record HighestRetiredSqn() implements ChangeRequest<Long> {
    @Override
    public Decision<Long> proceed(Subscriber state, Context context) {
      return answer(state.authentication().highestRemoved(state.profile()));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Losing this costs a repeat of steps that can be repeated, so it is stored lazily. */
  record Finish(long revision) implements ChangeRequest<Done> {
    @Override
    public Decision<Done> proceed(Subscriber state, Context context) {
      Provisioning provisioning = state.provisioning();
      return provisioning.change() != null
              && provisioning.revision() == revision
              && !provisioning.isUndecided(revision)
          ? recordLazily(new ChangeEvent.ChangeFinished(), DONE)
          : answer(DONE);
    }
  }

  /** Erases a subscriber that was deleted in the revision that the caller has {@code seen}. */
  record Erase(long seen, boolean force) implements ChangeRequest<Done> {
    @Override
    public Decision<Done> proceed(Subscriber state, Context context) {
      if (state.equals(Subscriber.EMPTY)) {
        return answer(DONE);
      }
      return state.provisioning().isDeleted() && state.provisioning().revision() == seen
          ? state.watchers().erase(force, context.now())
          : refuse(PRIOR_UPDATE_IN_PROGRESS, "the subscriber is being provisioned again");
    }
  }

  /**
   * A service profile was edited in this revision of the settings. Those who watch its criteria
   * fall behind.
   */
  record RefreshSettings(long settings) implements ChangeRequest<Done> {
    @Override
    public Decision<Done> proceed(Subscriber state, Context context) {
      // Waiting for the settings even without watchers keeps a later subscription from copying the
      // old criteria.
      return context
          .settings()
          .since(settings)
          .then(current -> state.refreshSettings(List.of(), current, settings))
          .fold(copied -> record(copied, DONE), Decision::refuse);
    }

    @Override
    public boolean waitsForIntent() {
      return true;
    }
  }
}
