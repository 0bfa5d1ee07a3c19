package io.shardhss.core.procedure.trace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** The latest entries of a series. A position counts all that were ever added. */
final class RingBuffer {
  private final int capacity;
  private final Deque<TraceEntry> kept = new ArrayDeque<>();
  private long end;

  /** What is kept of a stretch of the series, how much of it is not, and where it ends. */
  record Slice(List<TraceEntry> traceEntries, long missed, long end) {}

  RingBuffer(int capacity) {
    this.capacity = capacity;
  }

  synchronized void add(TraceEntry traceEntry) {
    if (kept.size() == capacity) {
      kept.removeFirst();
    }
    kept.addLast(traceEntry);
    end++;
  }

  /** It shifts the positions of older entries, so it suits only a series that is read whole. */
  synchronized void removeIf(Predicate<TraceEntry> unwanted) {
    kept.removeIf(unwanted);
  }

  synchronized Slice from(long position) {
    long first = end - kept.size();
    return new Slice(
        kept.stream().skip(Math.max(0, position - first)).toList(),
        Math.max(0, first - position),
        end);
  }
}
