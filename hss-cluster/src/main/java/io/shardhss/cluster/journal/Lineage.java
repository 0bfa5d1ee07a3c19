package io.shardhss.cluster.journal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Picks the entries that count: the latest owner's last one, and those that it builds on.
 *
 * <p>The highest epoch for each sequence number would not do. An owner whose only write timed out
 * could then, by landing late, displace an entry on which its successor has built.
 */
final class Lineage {
  private Lineage() {}

  /**
   * The entries that count after a version. An entry that is not connected to that version never
   * does. It has landed after its log was erased, or has reached a standby without its predecessor.
   */
  static List<JournalEntry> after(long version, List<JournalEntry> rows) {
    NavigableMap<Position, JournalEntry> byPosition = new TreeMap<>();
    rows.forEach(row -> byPosition.put(row.position(), row));
    while (!byPosition.isEmpty()) {
      Deque<JournalEntry> line = new ArrayDeque<>();
      JournalEntry row = byPosition.pollLastEntry().getValue();
      while (row != null) {
        line.addFirst(row);
        row = byPosition.remove(row.follows());
      }
      if (line.getFirst().follows().version() == version) {
        return List.copyOf(line);
      }
    }
    return List.of();
  }
}
