package io.shardhss.core.procedure.history;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.port.Logs;
import io.shardhss.core.model.eventsourcing.ReplayStep;
import io.shardhss.core.model.value.Page;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The history of the settings, and of the operations that are noted among them. It blocks. */
public record AuditTrail(Logs logs) {
  public static final int MAX_PAGE = 100;

  /** The lines that {@code describe} makes of the events before a cursor, the newest first. */
  public <T> Page<T> list(
      Function<ReplayStep<Settings>, Optional<T>> describe, HistoryCursor before, int limit) {
    NavigableMap<HistoryCursor, T> newest = new TreeMap<>(Comparator.reverseOrder());
    logs.replaySettings(
        step -> {
          HistoryCursor place =
              new HistoryCursor(step.stamped().at(), "", step.version(), step.index(), 0);
          Optional.of(step)
              .filter(any -> place.compareTo(before) < 0)
              .flatMap(describe)
              .ifPresent(line -> newest.put(place, line));
          if (newest.size() > limit + 1) {
            newest.pollLastEntry();
          }
        });
    boolean hasMore = newest.size() > limit && newest.pollLastEntry() != null;
    return new Page<>(List.copyOf(newest.values()), hasMore ? newest.lastKey().toString() : null);
  }
}
