package io.shardhss.load.history;

import java.util.List;

/** One line of a history. Times are microseconds since its start. Sequence -1 is for no data. */
public sealed interface HistoryEvent {
  long at();

  /** Something that the HSS has shown to a client. */
  sealed interface Sighting extends HistoryEvent {
    String user();

    int sequence();

    String value();
  }

  /** What came of an update, after all its retransmissions. */
  enum Fate {
    ACKNOWLEDGED,
    REFUSED,
    UNKNOWN
  }

  /** No two updates have the same value. */
  record Update(long began, long at, String user, int sequence, String value, Fate fate)
      implements HistoryEvent {}

  /** {@code last} marks the read that was made after all updates had ended. */
  record Read(long began, long at, String user, int sequence, String value, boolean last)
      implements Sighting {}

  /** A notification, or the data in the answer to a subscription. */
  record Notice(long at, String watcher, String user, int sequence, String value)
      implements Sighting {}

  /** A read or an update of a subscriber through the HTTP API. It is checked like an item's. */
  record Provisioning(HistoryEvent step) implements HistoryEvent {
    @Override
    public long at() {
      return step.at();
    }
  }

  /** The sequence numbers of the authentication vectors in one answer. */
  record Vectors(long began, long at, String user, List<Long> numbers) implements HistoryEvent {}

  /** No fault is left, and all processes run again. */
  record Healed(long at) implements HistoryEvent {}

  /** An attempt that had to be repeated. */
  record Setback(long at, String cause) implements HistoryEvent {}

  /** A request that was not served however often it was repeated. */
  record Failure(long at, String user, String cause) implements HistoryEvent {}

  /** Something that was done to the cluster. */
  record Mark(long at, String label) implements HistoryEvent {}
}
