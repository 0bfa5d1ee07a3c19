package io.shardhss.core.simulation;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The values that something has had during a run, by their positions in the report. */
final class ValueHistory<K, V> {
  private final Map<K, TreeMap<Integer, Optional<V>>> values = new HashMap<>();
  private final RunReport report;

  ValueHistory(RunReport report) {
    this.report = report;
  }

  /** A null stands for no value. */
  void set(K key, V value) {
    of(key).put(report.position(), Optional.ofNullable(value));
  }

  Optional<V> now(K key) {
    return of(key).lastEntry().getValue();
  }

  /** All values from a position until now. */
  Collection<Optional<V>> since(K key, int position) {
    return of(key).tailMap(of(key).floorKey(position)).values();
  }

  private TreeMap<Integer, Optional<V>> of(K key) {
    return values.computeIfAbsent(key, absent -> new TreeMap<>(Map.of(0, Optional.empty())));
  }
}
