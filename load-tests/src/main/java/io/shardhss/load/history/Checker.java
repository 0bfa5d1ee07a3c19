package io.shardhss.load.history;

import io.shardhss.load.history.Finding.Fault;
import io.shardhss.load.history.HistoryEvent.Fate;
import io.shardhss.load.history.HistoryEvent.Notice;
import io.shardhss.load.history.HistoryEvent.Read;
import io.shardhss.load.history.HistoryEvent.Sighting;
import io.shardhss.load.history.HistoryEvent.Update;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks one user's part of a history. Sequence numbers give the order of the updates, so there is
 * no search: each number has one value, and nobody sees a lower one than was known before.
 */
public final class Checker {
  private final List<HistoryEvent> events;
  private final List<Finding> findings = new ArrayList<>();

  private Checker(List<HistoryEvent> events) {
    this.events = events;
  }

  public static List<Finding> check(List<HistoryEvent> history) {
    List<HistoryEvent> provisioning =
        OperationHistory.only(HistoryEvent.Provisioning.class, history)
            .map(HistoryEvent.Provisioning::step)
            .toList();
    return Stream.of(
            Stream.of(history, provisioning)
                .flatMap(part -> byUser(part).stream())
                .flatMap(events -> new Checker(events).check().stream()),
            reusedNumbers(history),
            ServiceCheck.unserved(history).stream().map(last -> new Finding(Fault.UNSERVED, last)),
            OperationHistory.only(HistoryEvent.Failure.class, history)
                .map(failure -> new Finding(Fault.FAILED, failure)))
        .flatMap(findings -> findings)
        .toList();
  }

  /** A card refuses a sequence number that it has seen (TS 33.102 §6.3.3). */
  private static Stream<Finding> reusedNumbers(List<HistoryEvent> history) {
    Map<String, Set<Long>> seen = new HashMap<>();
    List<Finding> findings = new ArrayList<>();
    for (HistoryEvent.Vectors vectors :
        OperationHistory.only(HistoryEvent.Vectors.class, history).toList()) {
      Set<Long> numbers = seen.computeIfAbsent(vectors.user(), unused -> new HashSet<>());
      int before = numbers.size();
      numbers.addAll(vectors.numbers());
      if (numbers.size() < before + vectors.numbers().size()) {
        findings.add(new Finding(Fault.REUSED, vectors));
      }
    }
    return findings.stream();
  }

  /** The updates and sightings of each user, in the order of their ends. */
  static Collection<List<HistoryEvent>> byUser(List<HistoryEvent> history) {
    return history.stream()
        .filter(event -> event instanceof Update || event instanceof Sighting)
        .sorted(Comparator.comparingLong(HistoryEvent::at))
        .collect(
            Collectors.groupingBy(
                event ->
                    event instanceof Update update ? update.user() : ((Sighting) event).user()))
        .values();
  }

  private List<Finding> check() {
    Optional<Read> last = all(Read.class).filter(Read::last).findFirst();
    checkValues(last);
    checkReads();
    all(Notice.class)
        .collect(Collectors.groupingBy(Notice::watcher))
        .values()
        .forEach(notices -> checkWatcher(notices, last));
    if (last.isEmpty()) {
      report(Fault.FAILED, events.get(events.size() - 1));
    }
    return findings;
  }

  private void checkValues(Optional<Read> last) {
    Map<String, Update> sent =
        all(Update.class).collect(Collectors.toMap(Update::value, update -> update));
    Map<Integer, Set<String>> values = new HashMap<>();
    List<Update> acknowledged =
        all(Update.class).filter(update -> update.fate() == Fate.ACKNOWLEDGED).toList();
    acknowledged.forEach(
        update ->
            values
                .computeIfAbsent(update.sequence(), unused -> new HashSet<>())
                .add(update.value()));
    for (Sighting seen : all(Sighting.class).filter(seen -> seen.sequence() >= 0).toList()) {
      Update source = sent.get(seen.value());
      if (source == null
          || source.sequence() != seen.sequence()
          || source.fate() == Fate.REFUSED
          || source.began() > seen.at()) {
        report(Fault.DOUBLED, seen);
      } else {
        values.computeIfAbsent(seen.sequence(), unused -> new HashSet<>()).add(seen.value());
      }
    }
    // Where one number has had two values, one of them was in force and has been undone.
    all(Update.class)
        .filter(
            update -> {
              Set<String> rivals = values.getOrDefault(update.sequence(), Set.of());
              return rivals.contains(update.value())
                  && (rivals.size() > 1
                      || last.filter(read -> read.sequence() < update.sequence()).isPresent());
            })
        .forEach(update -> report(Fault.LOST, update));
  }

  /** A read must show at least what anybody had been told when it began. */
  private void checkReads() {
    NavigableMap<Long, Integer> known = new TreeMap<>(Map.of(Long.MIN_VALUE, -1));
    for (HistoryEvent event : events) {
      int sequence =
          event instanceof Update update
              ? (update.fate() == Fate.ACKNOWLEDGED ? update.sequence() : -1)
              : ((Sighting) event).sequence();
      if (sequence > known.lastEntry().getValue()) {
        known.put(event.at(), sequence);
      }
    }
    all(Read.class)
        .filter(read -> read.sequence() < known.lowerEntry(read.began()).getValue())
        .forEach(read -> report(Fault.STALE, read));
  }

  private void checkWatcher(List<Notice> notices, Optional<Read> last) {
    int highest = -1;
    for (Notice notice : notices) {
      if (notice.sequence() < highest) {
        report(Fault.REORDERED, notice);
      }
      highest = Math.max(highest, notice.sequence());
    }
    Notice held = notices.get(notices.size() - 1);
    if (last.filter(read -> read.sequence() > held.sequence()).isPresent()) {
      report(Fault.MISSING, held);
    }
  }

  private <T> Stream<T> all(Class<T> kind) {
    return OperationHistory.only(kind, events);
  }

  private void report(Fault fault, HistoryEvent evidence) {
    findings.add(new Finding(fault, evidence));
  }
}
