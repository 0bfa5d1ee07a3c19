package io.shardhss.core.procedure.provisioning;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Precondition;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;

/** This node's copy of the settings. It never goes back. */
public final class SettingsReplica implements Supplier<Settings> {
  private final Entities entities;
  private final Scheduler scheduler;
  private final AtomicReference<Settings> copy = new AtomicReference<>(Settings.EMPTY);
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  public SettingsReplica(Entities entities, Scheduler scheduler) {
    this.entities = entities;
    this.scheduler = scheduler;
  }

  @Override
  public Settings get() {
    return requireNonNull(copy.get());
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** Brings the copy up to date, and gives it. */
  public CompletableFuture<Settings> refresh() {
    return entities
        .ask(new SettingsRequest.Refresh(get().revision()), Author.HSS)
        .thenApply(
            outcome -> {
              outcome.orThrow().ifPresent(this::accept);
              return get();
            });
  }

  /** Changes the settings. When the future ends, the change is in force on this node. */
  public <R> CompletableFuture<Outcome<R>> change(Request<Settings, R> request, Author author) {
    return entities
        .ask(request, author)
        .thenCompose(
            outcome ->
                refresh()
                    .exceptionallyCompose(
                        failure ->
                            failedFuture(
                                UnavailableException.outcomeUnknown(
                                    "the settings could not be read back")))
                    .thenApply(unused -> outcome));
  }

  /** Stores a row, if the row that it replaces is as expected. Blocks until it is done. */
  public <V> Outcome<Stored> put(
      SettingsRequest<Stored> request,
      Function<Settings, Optional<V>> row,
      Precondition<V> expected,
      Author author) {
    return Backoff.within(Duration.ofSeconds(5), scheduler)
        .repeat(
            () -> {
              Settings seen = scheduler.await(refresh());
              SettingsRequest<Stored> guarded =
                  new SettingsRequest.Guarded(seen.revision(), request);
              return expected
                  .check(row.apply(seen).orElse(null))
                  .then(met -> scheduler.await(change(guarded, author)));
            },
            outcome -> outcome.isRefused(Reason.PRIOR_UPDATE_IN_PROGRESS));
  }

  private void accept(Settings fresh) {
    copy.updateAndGet(known -> fresh.revision() > known.revision() ? fresh : known);
    listeners.forEach(Runnable::run);
  }
}
