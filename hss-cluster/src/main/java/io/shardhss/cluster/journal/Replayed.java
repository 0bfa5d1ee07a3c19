package io.shardhss.cluster.journal;

/** An entity's state as of an entry. A snapshot is one of these. */
public record Replayed<S>(Position position, S state) {
  /** How many entries lie between two snapshots. */
  public static final int SNAPSHOT_EVERY = 100;

  /** Whether {@code entry} is the next one. A former owner's late write is not. */
  public boolean isContinuedBy(JournalEntry entry) {
    return entry.follows().equals(position) && entry.position().compareTo(position) > 0;
  }
}
