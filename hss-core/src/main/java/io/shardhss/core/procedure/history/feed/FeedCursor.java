package io.shardhss.core.procedure.history.feed;

import io.shardhss.core.model.value.Checks;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A place in the change feed.
 *
 * @param begun when the feed began, in milliseconds. A feed that begins anew takes no cursor of an
 *     earlier one.
 * @param position an item's id; or only the time that ids begin with, which sorts before the ids of
 *     that time
 */
public record FeedCursor(long begun, String position) {
  private static final int TIME_DIGITS = 16;
  private static final Pattern FORM =
      Pattern.compile("([0-9a-f]{1,12})-([0-7][0-9a-f]{15}(?:[0-9a-f]{20})?)");

  public static FeedCursor parse(String text) {
    Matcher parts = FORM.matcher(text);
    Checks.require(parts.matches(), "after takes the next of an earlier page of changes");
    return new FeedCursor(HexFormat.fromHexDigitsToLong(parts.group(1)), parts.group(2));
  }

  /** The place before the first item. */
  public static FeedCursor first(long begun) {
    return new FeedCursor(begun, positionOf(Instant.ofEpochMilli(begun)));
  }

  static String positionOf(Instant time) {
    return HexFormat.of().toHexDigits(ChronoUnit.NANOS.between(Instant.EPOCH, time));
  }

  /** The place in the same feed before all changes from a time on. */
  public FeedCursor at(Instant time) {
    return new FeedCursor(begun, positionOf(time));
  }

  public Instant time() {
    return Instant.EPOCH.plusNanos(HexFormat.fromHexDigitsToLong(position, 0, TIME_DIGITS));
  }

  public boolean isBefore(FeedCursor other) {
    return position.compareTo(other.position) < 0;
  }

  @Override
  public String toString() {
    return Long.toHexString(begun) + "-" + position;
  }
}
