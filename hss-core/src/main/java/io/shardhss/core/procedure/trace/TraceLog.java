package io.shardhss.core.procedure.trace;

import io.shardhss.core.model.value.Immutable;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the entries that one node keeps. They are in memory alone. */
public final class TraceLog {
  public static final int MAX_TRACES = 32;

  /** Of each trace, of the refusals, and of the connections that were not opened. */
  public static final int KEPT = 1000;

  /** A trace ends so long after it was last read. */
  public static final Duration LIFE = Duration.ofSeconds(30);

  private final Clock clock;
  private final RingBuffer refusals = new RingBuffer(KEPT);
  private final RingBuffer turnedAway = new RingBuffer(KEPT);
  private volatile Map<String, Trace> traces = Map.of();

  private record Trace(long id, TraceScope scope, RingBuffer traceEntries, Instant until) {}

  /**
   * Begins a trace or keeps it alive, and reads it.
   *
   * @param name what the reader has asked for, which is the trace's key
   * @param names all that the trace is to cover
   * @param complete false if the subscriber is out of reach, so that earlier names are kept
   * @param after absent to begin at the end
   */
  public record Follow(
      String name, Set<String> names, boolean complete, @Nullable TraceCursor after) {}

  /**
   * Entries in their order.
   *
   * @param trace absent from a list of refusals, and where there is no room for another trace
   */
  public record Excerpt(
      List<TraceEntry> traceEntries, long missed, @Nullable Long trace, long end) {
    public static final Excerpt EMPTY = new Excerpt(List.of(), 0, null, 0);
  }

  public TraceLog(Clock clock) {
    this.clock = clock;
  }

  /** While nobody traces, this is all that a request pays. */
  public boolean isTracing() {
    return !traces.isEmpty();
  }

  public int traces() {
    return live().size();
  }

  /** Adds an entry to the traces that cover any of its users, and makes it only for them. */
  public void trace(List<String> users, Supplier<TraceEntry> traceEntry) {
    List<String> names = users.stream().map(UserNames::canonical).toList();
    List<RingBuffer> concerned = new ArrayList<>();
    for (Trace trace : live().values()) {
      if (names.stream().anyMatch(trace.scope()::covers)) {
        concerned.add(trace.traceEntries());
      }
    }
    if (!concerned.isEmpty()) {
      TraceEntry made = traceEntry.get();
      concerned.forEach(ring -> ring.add(made));
    }
  }

  /** Connections have a list of their own, so that a flood of one kind leaves the other. */
  public void refused(TraceEntry traceEntry) {
    (traceEntry.kind().isConnection() ? turnedAway : refusals).add(traceEntry);
  }

  /** Drops the refusals that mention these canonical names, and ends the traces of them. */
  public synchronized void forget(Set<String> names) {
    refusals.removeIf(new TraceScope(names)::isMentionedIn);
    traces =
        traces.entrySet().stream()
            .filter(trace -> Collections.disjoint(trace.getValue().scope().names(), names))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** The newest of each list that are wanted, up to the limit. */
  public Excerpt refusals(int limit, Predicate<TraceEntry> wanted) {
    return new Excerpt(
        Stream.of(refusals, turnedAway)
            .map(ring -> ring.from(0).traceEntries().stream().filter(wanted).toList())
            .flatMap(list -> list.stream().skip(Math.max(0, list.size() - limit)))
            .sorted(Comparator.comparing(TraceEntry::at))
            .toList(),
        0,
        null,
        0);
  }

  public Excerpt follow(Follow request) {
    Trace trace = renew(request);
    if (trace == null) {
      return Excerpt.EMPTY;
    }
    TraceCursor after = request.after();
    Long position =
        after == null ? Long.valueOf(Long.MAX_VALUE) : after.positions().get(trace.id());
    RingBuffer.Slice slice = trace.traceEntries().from(position == null ? 0 : position);
    List<TraceEntry> fresh =
        after == null || position != null
            ? slice.traceEntries()
            : slice.traceEntries().stream()
                .filter(one -> !one.at().isBefore(after.since()))
                .toList();
    // Where some that are kept are too old for this reader, so were those that are lost.
    long missed = fresh.size() < slice.traceEntries().size() ? 0 : slice.missed();
    return new Excerpt(fresh, missed, trace.id(), slice.end());
  }

  private synchronized @Nullable Trace renew(Follow request) {
    Map<String, Trace> live = live();
    Trace known = live.get(request.name());
    if (known == null && live.size() >= MAX_TRACES) {
      return null;
    }
    TraceScope scope =
        known != null && (!request.complete() || known.scope().names().equals(request.names()))
            ? known.scope()
            : new TraceScope(request.names());
    Instant until = clock.instant().plus(LIFE);
    Trace trace =
        known == null
            ? new Trace(
                ThreadLocalRandom.current().nextLong(TraceCursor.IDS),
                scope,
                new RingBuffer(KEPT),
                until)
            : new Trace(known.id(), scope, known.traceEntries(), until);
    traces = Immutable.with(live, request.name(), trace);
    return trace;
  }

  /** Whoever comes by first drops the traces that have ended, so that no timer is needed. */
  private Map<String, Trace> live() {
    Instant now = clock.instant();
    Map<String, Trace> seen = traces;
    for (Trace trace : seen.values()) {
      if (!now.isBefore(trace.until())) {
        return dropEnded(now);
      }
    }
    return seen;
  }

  private synchronized Map<String, Trace> dropEnded(Instant now) {
    traces =
        traces.entrySet().stream()
            .filter(trace -> now.isBefore(trace.getValue().until()))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    return traces;
  }
}
