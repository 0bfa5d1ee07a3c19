package io.shardhss.core.procedure.trace;

import io.shardhss.core.model.value.Checks;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How far a reader has come. It goes by each member's own count, so clocks that differ lose nothing
 * and repeat nothing, and any member can take the next call.
 *
 * @param since where to begin in a trace that the reader has not met before
 * @param positions by the id that a member gave its trace
 */
public record TraceCursor(Instant since, Map<Long, Long> positions) {
  private static final int RADIX = 36;
  private static final Pattern FORM =
      Pattern.compile("[0-9a-z]{1,10}(?:_[0-9a-z]{1,12}-[0-9a-z]{1,12}){0,500}+");

  /** Ids below this have twelve digits at most. */
  static final long IDS = 1L << 60;

  public static TraceCursor parse(String text) {
    Checks.matching(FORM, text, "a cursor; pass the \"next\" of the last answer");
    String[] parts = text.split("[_-]", -1);
    Map<Long, Long> positions = new HashMap<>();
    for (int i = 1; i < parts.length; i += 2) {
      positions.put(Long.parseLong(parts[i], RADIX), Long.parseLong(parts[i + 1], RADIX));
    }
    return new TraceCursor(Instant.ofEpochMilli(Long.parseLong(parts[0], RADIX)), positions);
  }

  @Override
  public String toString() {
    return positions.entrySet().stream()
        .map(
            at ->
                "_" + Long.toString(at.getKey(), RADIX) + "-" + Long.toString(at.getValue(), RADIX))
        .collect(Collectors.joining("", Long.toString(since.toEpochMilli(), RADIX), ""));
  }
}
