package io.shardhss.core.procedure.history;

import io.shardhss.core.model.value.Checks;
import java.time.Instant;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The place of a line in a subscriber's history. Its text is the cursor of a page.
 *
 * @param log the id of a group, or nothing for the subscriber's own log
 * @param part counts the lines of one event
 */
public record HistoryCursor(Instant at, String log, long version, int index, int part)
    implements Comparable<HistoryCursor> {
  public static final HistoryCursor END = new HistoryCursor(Instant.MAX, "", 0, 0, 0);
  private static final Pattern FORM =
      Pattern.compile(
          "([0-9]{1,12})_([0-9]{1,9})_([0-9a-f-]{0,41})_([0-9]{1,18})_([0-9]{1,9})_([0-9]{1,9})");
  private static final Comparator<HistoryCursor> ORDER =
      Comparator.comparing(HistoryCursor::at)
          .thenComparing(HistoryCursor::log)
          .thenComparingLong(HistoryCursor::version)
          .thenComparingInt(HistoryCursor::index)
          .thenComparingInt(HistoryCursor::part);

  public static HistoryCursor parse(String text) {
    Matcher parts = FORM.matcher(text);
    Checks.require(parts.matches(), "after takes the next of an earlier page");
    return new HistoryCursor(
        Instant.ofEpochSecond(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2))),
        parts.group(3),
        Long.parseLong(parts.group(4)),
        Integer.parseInt(parts.group(5)),
        Integer.parseInt(parts.group(6)));
  }

  @Override
  public int compareTo(HistoryCursor other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return "%s_%s_%s_%s_%s_%s"
        .formatted(at.getEpochSecond(), at.getNano(), log, version, index, part);
  }
}
