package io.shardhss.core.procedure.provisioning;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Sees a subscriber's open change and open intent to their end, in case their coordinator died. */
public record AbandonedChanges(ProvisioningSaga changes, IntentSaga intents, Scheduler scheduler) {
  private static final Duration LOOK_EVERY = Duration.ofMillis(500);

  public CompletableFuture<Done> followUp(SubscriberId id) {
    return changes
        .settle(id)
        .thenCompose(state -> awaitEnd(id, state.revision(), state))
        .thenCompose(done -> intents.settle(id));
  }

  /** A later change has a follow-up of its own. */
  private CompletableFuture<Done> awaitEnd(SubscriberId id, long revision, Provisioning state) {
    return state.change() == null || state.revision() != revision
        ? completedFuture(Done.DONE)
        : scheduler
            .after(LOOK_EVERY)
            .thenCompose(done -> changes.settle(id))
            .thenCompose(later -> awaitEnd(id, revision, later));
  }
}
