package io.shardhss.projections;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Pause;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.provisioning.Completion;
import io.shardhss.core.subscriber.Provisioning;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Sees each change to a subscriber through to its end, in case its coordinator has died. */
public final class AbandonedChanges {
  private final Completion completion;

  public AbandonedChanges(Completion completion) {
    this.completion = completion;
  }

  public CompletableFuture<Done> followUp(SubscriberId id) {
    return completion.settle(id).thenCompose(state -> outlast(id, state.revision(), state));
  }

  /** A later change has a tagged entry of its own. */
  private CompletableFuture<Done> outlast(SubscriberId id, long revision, Provisioning state) {
    return state.change() == null || state.revision() != revision
        ? completedFuture(Done.DONE)
        : Pause.of(Duration.ofMillis(500))
            .thenCompose(done -> completion.settle(id))
            .thenCompose(later -> outlast(id, revision, later));
  }
}
