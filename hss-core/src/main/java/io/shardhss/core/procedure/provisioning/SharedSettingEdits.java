package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.CompletableFuture;

/**
 * Takes the edit of a service profile or an APN to every subscriber that uses it, also to those
 * that are not in memory.
 */
public record SharedSettingEdits(
    SettingsReplica settings, SubscriberIndex index, IntentSaga subscribers, Scheduler scheduler) {
  private static final int ATTEMPTS = 30;

  /**
   * When this ends, all edits so far have reached their subscribers. After a failure it starts
   * over.
   */
  public CompletableFuture<?> followUp() {
    return settings
        .refresh()
        .thenCompose(
            now ->
                Futures.all(
                    now.edited().entrySet().stream()
                        .sorted(Comparator.comparing(edit -> edit.getKey().key()))
                        .toList(),
                    edit -> propagate(edit.getKey(), edit.getValue())));
  }

  private CompletableFuture<Outcome<Done>> propagate(SharedName profile, long revision) {
    return index
        .visit(profile, users -> Futures.all(users, user -> review(user, revision)))
        .thenCompose(
            done ->
                settings.change(new SettingsRequest.EndPropagation(profile, revision), Author.HSS));
  }

  /** It retries through a failover, which would otherwise cost all the work so far. */
  private CompletableFuture<Outcome<Done>> review(SubscriberId user, long revision) {
    return Backoff.upTo(ATTEMPTS, Duration.ofSeconds(1), scheduler)
        .retryAsync(
            () -> subscribers.ask(user, new ChangeRequest.RefreshSettings(revision), Author.HSS));
  }
}
