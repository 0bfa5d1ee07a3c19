package io.shardhss.load.history;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that every user is served again soon after the faults have been healed. */
public final class ServiceCheck {
  /** It leaves room for one attempt that times out, and for the pause between a user's requests. */
  public static final Duration SOON = Duration.ofSeconds(15);

  /** A request that succeeded. {@code kind} is its user and its type. */
  private record Success(String kind, long began, HistoryEvent event) {}

  private ServiceCheck() {}

  /**
   * Each user must have been read, updated and authenticated, as far as it ever was. For each that
   * was not, gives its last success before the time was up.
   */
  public static List<HistoryEvent> unserved(List<HistoryEvent> history) {
    Collection<List<Success>> kinds =
        history.stream()
            .flatMap(ServiceCheck::success)
            .collect(Collectors.groupingBy(Success::kind))
            .values();
    return OperationHistory.only(HistoryEvent.Healed.class, history)
        .flatMap(healed -> kinds.stream().flatMap(successes -> unserved(successes, healed.at())))
        .toList();
  }

  private static Stream<HistoryEvent> unserved(List<Success> successes, long healed) {
    long limit = healed + SOON.toNanos() / 1000;
    return successes.stream()
        .filter(success -> success.event().at() <= limit)
        .max(Comparator.comparingLong(Success::began))
        .filter(latest -> latest.began() < healed)
        .map(Success::event)
        .stream();
  }

  private static Stream<Success> success(HistoryEvent event) {
    if (event instanceof HistoryEvent.Read read) {
      return Stream.of(new Success("read " + read.user(), read.began(), event));
    }
    if (event instanceof HistoryEvent.Vectors vectors) {
      return Stream.of(new Success("authenticate " + vectors.user(), vectors.began(), event));
    }
    return event instanceof HistoryEvent.Update update
            && update.fate() == HistoryEvent.Fate.ACKNOWLEDGED
        ? Stream.of(new Success("update " + update.user(), update.began(), event))
        : Stream.empty();
  }
}
