package io.shardhss.cluster.journal;

import io.shardhss.core.model.eventsourcing.ReplayStep;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plays what is kept of one log, however long it is, a page at a time. Its methods block. */
public final class LogReader<S extends State<S>> {
  /** The entries at the end of a page wait for the next, which may show that they do not count. */
  private static final int UNSURE = 32;

  private final JournalStore journal;
  private final String entity;
  private Replayed<S> log;
  private @Nullable LogFloor<S> floor;
  private Instant lastEvent = Instant.EPOCH;

  /** Is shown a log's parts. */
  public interface Viewer<S> {
    /** Where the log begins. If entries are dropped while it is played, it begins anew. */
    default void floor(LogFloor<S> floor) {}

    default void entry(JournalEntry entry) {}

    default void step(ReplayStep<S> step) {}
  }

  LogReader(JournalStore journal, String entity, S empty) {
    this.journal = journal;
    this.entity = entity;
    log = new Replayed<>(Position.ORIGIN, empty);
  }

  /** Plays up to the first entry with an event after a time. Says whether there is one. */
  public boolean play(Instant until, Viewer<S> viewer) {
    while (!playEntries(until, viewer)) {
      long reached = log.position().version();
      Optional<LogFloor<S>> ahead = journal.snapshotAfter(entity, reached, lastEvent);
      if (ahead.isEmpty()) {
        return false;
      }
      // Either the log has grown meanwhile, or a promoted standby has the snapshot and lacks an
      // entry.
      if (playEntries(until, viewer)) {
        return true;
      }
      if (log.position().version() == reached) {
        beginAt(ahead.get(), viewer);
      }
    }
    return true;
  }

  private void beginAt(LogFloor<S> start, Viewer<S> viewer) {
    floor = start;
    log = start.log();
    lastEvent = start.at().plusMillis(1);
    viewer.floor(start);
  }

  private boolean playEntries(Instant until, Viewer<S> viewer) {
    List<JournalEntry> unplayed = new ArrayList<>();
    long read = log.position().version();
    while (true) {
      List<JournalEntry> page = journal.pageAfter(entity, read);
      // Entries are dropped only below a floor, so a page is whole if no floor has reached it
      // since.
      Optional<LogFloor<S>> latest = journal.floor(entity);
      if (latest.isPresent() && latest.get().version() > read) {
        beginAt(latest.get(), viewer);
        read = latest.get().version();
        unplayed.clear();
        continue;
      }
      read = JournalStore.endOfPageAfter(read);
      boolean more = !page.isEmpty() && page.get(page.size() - 1).position().version() == read;
      unplayed.addAll(page);
      long sure = more ? read - UNSURE : read;
      for (JournalEntry entry : Lineage.after(log.position().version(), unplayed)) {
        if (entry.position().version() <= sure && log.isContinuedBy(entry)) {
          if (entry.events().stream().anyMatch(event -> event.at().isAfter(until))) {
            return true;
          }
          play(entry, viewer);
        }
      }
      if (!more) {
        return false;
      }
      unplayed.removeIf(entry -> entry.position().version() <= sure);
    }
  }

  /** How far it has been played. */
  public Replayed<S> log() {
    return log;
  }

  public Optional<LogFloor<S>> floor() {
    return Optional.ofNullable(floor);
  }

  private void play(JournalEntry entry, Viewer<S> viewer) {
    S state = log.state();
    int index = 0;
    for (Stamped event : entry.events()) {
      lastEvent = event.at();
      S before = state;
      state = before.apply(event);
      viewer.step(new ReplayStep<>(entry.position().version(), index++, event, before, state));
    }
    log = new Replayed<>(entry.position(), state);
    viewer.entry(entry);
  }
}
