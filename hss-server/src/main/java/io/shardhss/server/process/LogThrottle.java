package io.shardhss.server.process;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.HashMap;
import java.util.Map;

/** Keeps an outage, or a peer that keeps knocking, from filling the log with the same line. */
public final class LogThrottle extends Filter<ILoggingEvent> {
  private static final long PERIOD_MILLIS = 10_000;
  private static final int OWN_LINES = 100;
  private static final int LIBRARY_LINES = 3;
  private static final int ALIKE_LETTERS = 12;

  private final Map<String, Integer> seen = new HashMap<>();
  private long period;

  @Override
  public synchronized FilterReply decide(ILoggingEvent line) {
    if (line.getTimeStamp() / PERIOD_MILLIS > period) {
      period = line.getTimeStamp() / PERIOD_MILLIS;
      seen.clear();
    }
    // What stands in brackets is an address or an id, and differs from line to line.
    String letters = String.valueOf(line.getMessage()).replaceAll("\\[[^]]*]|[^A-Za-z]", "");
    String kind =
        line.getLoggerName() + letters.substring(0, Math.min(ALIKE_LETTERS, letters.length()));
    boolean own =
        line.getLoggerName().startsWith("io.shardhss") && line.getThrowableProxy() == null;
    return seen.merge(kind, 1, Integer::sum) <= (own ? OWN_LINES : LIBRARY_LINES)
        ? FilterReply.NEUTRAL
        : FilterReply.DENY;
  }
}
