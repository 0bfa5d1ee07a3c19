package io.shardhss.cluster.history;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.journal.LogFloor;
import io.shardhss.cluster.journal.LogReader;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.provisioning.Erasure;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Drops the entries that are older than a time, and erases the deleted subscribers of which nothing
 * newer is left. Only one node may do so at a time. Its methods block.
 */
public record Pruning(JournalStore journal, Entities entities, Erasure erasure, Clock clock) {
  /**
   * Goes through all logs, for as long as this node {@code isEntitled}. Gives the number of those
   * that were out of reach.
   */
  public int pruneAll(Instant cutoff, BooleanSupplier isEntitled) {
    AtomicInteger missed = new AtomicInteger();
    journal.logs(
        logs -> {
          for (String log : logs) {
            requireThat(isEntitled);
            try {
              prune(EntityKind.of(log), log, cutoff, isEntitled);
            } catch (CompletionException failure) {
              if (UnavailableException.behind(failure).isEmpty()) {
                throw failure;
              }
              missed.incrementAndGet();
            }
          }
        });
    return missed.get();
  }

  private <S extends State<S>> void prune(
      EntityKind<S> kind, String log, Instant cutoff, BooleanSupplier isEntitled) {
    Instant now = clock.instant();
    Expired<S> expired = new Expired<>(journal.open(log, kind.empty()), cutoff);
    Optional<LogFloor<S>> lingering =
        expired.logReader.floor().filter(floor -> journal.lingers(log, floor));
    if (expired.end != null || lingering.isPresent()) {
      // Once its entity has answered, it is certain which of a log's old entries count.
      wake(kind, log);
      expired = new Expired<>(journal.open(log, kind.empty()), cutoff);
      LogFloor<S> floor =
          expired.end == null ? expired.logReader.floor().orElse(null) : expired.end;
      if (floor == null) {
        return;
      }
      requireThat(isEntitled);
      journal.raise(log, floor, now).join();
      // A load that has missed the new floor ends before this answer.
      wake(kind, log);
      requireThat(isEntitled);
      journal
          .drop(
              log,
              lingering.isPresent()
                  ? 0
                  : expired.logReader.floor().map(LogFloor::version).orElse(0L),
              floor.version(),
              now)
          .join();
    }
    if (expired.whole
        && expired.logReader.log().state() instanceof Subscriber last
        && last.provisioning().current().profile() == null) {
      erasure.eraseExpired(new SubscriberId(kind.entity(log)), last.provisioning().revision());
    }
  }

  private void wake(EntityKind<?> kind, String log) {
    if (kind.equals(EntityKind.SETTINGS)) {
      entities.ask(new SettingsRequest.Refresh(Long.MAX_VALUE), Author.HSS).join();
    } else {
      EntityId id =
          kind.equals(EntityKind.GROUP)
              ? new GroupId(kind.entity(log))
              : new SubscriberId(kind.entity(log));
      entities.ask(id, new DeliveryRequest.ListWatchers(), Author.HSS).join();
    }
  }

  private static void requireThat(BooleanSupplier isEntitled) {
    if (!isEntitled.getAsBoolean()) {
      throw UnavailableException.nothingHappened("the node lost its turn");
    }
  }

  /**
   * The part of a log that is too old. An entry without events has no age, and waits for the next.
   */
  private static final class Expired<S extends State<S>> implements LogReader.Viewer<S> {
    final LogReader<S> logReader;
    final boolean whole;
    @Nullable LogFloor<S> end;

    Expired(LogReader<S> logReader, Instant cutoff) {
      this.logReader = logReader;
      whole = !logReader.play(cutoff, this);
    }

    @Override
    public void entry(JournalEntry entry) {
      if (!entry.events().isEmpty()) {
        end = new LogFloor<>(logReader.log(), entry.events().get(entry.events().size() - 1).at());
      }
    }
  }
}
