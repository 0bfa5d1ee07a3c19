package io.shardhss.load.history;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;

/**
 * What a history comes to.
 *
 * @param longestGap the longest time in which some user got no answer but errors
 * @param disturbed the users that had such a gap of {@link #DISTURBANCE} or more
 */
public record Figures(
    long updates,
    long reads,
    long notifications,
    long vectors,
    long provisionings,
    long retries,
    Duration longestGap,
    long disturbed,
    int users) {
  public static final Duration DISTURBANCE = Duration.ofSeconds(5);

  /** Gaps count from the first mark on, which is the start of the load. */
  public static Figures of(List<HistoryEvent> history) {
    long from =
        OperationHistory.only(HistoryEvent.Mark.class, history)
            .mapToLong(HistoryEvent::at)
            .min()
            .orElse(0);
    List<Duration> gaps =
        Checker.byUser(history).stream().map(events -> longestGap(events, from)).toList();
    return new Figures(
        OperationHistory.only(HistoryEvent.Update.class, history)
            .filter(update -> update.fate() == HistoryEvent.Fate.ACKNOWLEDGED)
            .count(),
        OperationHistory.only(HistoryEvent.Read.class, history).count(),
        OperationHistory.only(HistoryEvent.Notice.class, history).count(),
        OperationHistory.only(HistoryEvent.Vectors.class, history)
            .mapToLong(answer -> answer.numbers().size())
            .sum(),
        OperationHistory.only(HistoryEvent.Provisioning.class, history)
            .filter(
                change ->
                    change.step() instanceof HistoryEvent.Update update
                        && update.fate() == HistoryEvent.Fate.ACKNOWLEDGED)
            .count(),
        OperationHistory.only(HistoryEvent.Setback.class, history).count(),
        gaps.stream().max(Comparator.naturalOrder()).orElse(Duration.ZERO),
        gaps.stream().filter(gap -> gap.compareTo(DISTURBANCE) >= 0).count(),
        gaps.size());
  }

  public static boolean isServed(HistoryEvent event) {
    return event instanceof HistoryEvent.Read
        || (event instanceof HistoryEvent.Update update
            && update.fate() != HistoryEvent.Fate.UNKNOWN);
  }

  private static Duration longestGap(List<HistoryEvent> events, long from) {
    long previous = from;
    long longest = 0;
    for (HistoryEvent event : events) {
      if (isServed(event) && event.at() > from) {
        longest = Math.max(longest, event.at() - previous);
        previous = event.at();
      }
    }
    return Duration.of(longest, ChronoUnit.MICROS);
  }
}
