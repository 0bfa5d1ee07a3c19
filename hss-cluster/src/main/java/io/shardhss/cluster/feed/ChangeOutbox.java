package io.shardhss.cluster.feed;

import io.shardhss.cluster.entity.ChangeSink;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.procedure.history.feed.EntityChange;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Takes the notes of this node's entities. Those that come while earlier rows are being written
 * share a row, so that under load a note costs little. An entity has one note under way at most,
 * which bounds what waits here.
 */
public final class ChangeOutbox implements ChangeSink {
  private static final int MAX_WRITING = 2;

  /** A row takes no further note once it has this many changes. */
  private static final int CHANGES_A_ROW = 256;

  private static final Duration CONFIRM_AFTER = Duration.ofMillis(250);

  private final OutboxTable table;
  private final Clock clock;
  private final Duration longestWrite;
  private final Deque<OpenRow> waiting = new ArrayDeque<>();
  private final List<OutboxTable.Key> confirmed = new ArrayList<>();
  private int writing;

  private static final class OpenRow {
    final List<ChangeNote> notes = new ArrayList<>();
    final CompletableFuture<Runnable> written = new CompletableFuture<>();
    int changes;
  }

  public ChangeOutbox(Store store, Clock clock) {
    this(store, clock, OutboxTable.LONGEST_WRITE);
  }

  private ChangeOutbox(Store store, Clock clock, Duration longestWrite) {
    table = new OutboxTable(store);
    this.clock = clock;
    this.longestWrite = longestWrite;
  }

  /** For an offline import. No projection runs meanwhile, so none can pass a slow write. */
  public static ChangeOutbox offline(Store store, Clock clock) {
    return new ChangeOutbox(store, clock, Duration.ofDays(1));
  }

  @Override
  public CompletableFuture<Runnable> note(
      EntityId entity, Position position, List<EntityChange> changes) {
    OpenRow row;
    synchronized (this) {
      if (waiting.isEmpty() || waiting.getLast().changes >= CHANGES_A_ROW) {
        waiting.add(new OpenRow());
      }
      row = waiting.getLast();
      row.notes.add(new ChangeNote(entity, position, changes));
      row.changes += changes.size();
    }
    writeNext();
    return row.written;
  }

  private synchronized @Nullable OpenRow takeNext() {
    if (writing == MAX_WRITING || waiting.isEmpty()) {
      return null;
    }
    writing++;
    return waiting.remove();
  }

  private void writeNext() {
    OpenRow row = takeNext();
    if (row != null) {
      Futures.attempt(() -> write(row.notes))
          .whenComplete(
              (confirmation, failure) -> {
                synchronized (this) {
                  writing--;
                }
                writeNext();
                Futures.settle(row.written, confirmation, failure);
              });
    }
  }

  private CompletableFuture<Runnable> write(List<ChangeNote> notes) {
    OutboxTable.Key key =
        new OutboxTable.Key(
            notes.stream().mapToLong(ChangeNote::millis).min().orElseThrow(), UUID.randomUUID());
    requireInTime(key);
    AtomicInteger unconfirmed = new AtomicInteger(notes.size());
    return table
        .write(key, notes)
        .thenApply(
            done -> {
              requireInTime(key);
              return () -> {
                if (unconfirmed.decrementAndGet() == 0) {
                  confirmSoon(key);
                }
              };
            });
  }

  private void requireInTime(OutboxTable.Key key) {
    if (clock.millis() - key.at() > longestWrite.toMillis()) {
      throw UnavailableException.nothingHappened("the store is too slow for the change feed");
    }
  }

  /** A confirmation that is lost costs only a look at the log. */
  private synchronized void confirmSoon(OutboxTable.Key key) {
    if (confirmed.isEmpty()) {
      Pause.of(CONFIRM_AFTER).thenCompose(due -> table.confirm(takeConfirmed()));
    }
    confirmed.add(key);
  }

  private synchronized List<OutboxTable.Key> takeConfirmed() {
    List<OutboxTable.Key> keys = List.copyOf(confirmed);
    confirmed.clear();
    return keys;
  }
}
