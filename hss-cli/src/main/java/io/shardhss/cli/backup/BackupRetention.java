package io.shardhss.cli.backup;

import io.shardhss.core.model.value.Checks;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which older backups stay beside a new one. A backup stays if either rule keeps it, and all stay
 * if there is no rule.
 *
 * @param count how many of the newest stay, with the new one
 * @param age how much older than the new one they may be
 */
public record BackupRetention(Optional<Integer> count, Optional<Duration> age) {
  private static final Pattern AGE = Pattern.compile("([1-9][0-9]{0,4})([hd])");

  public BackupRetention {
    Checks.require(count.orElse(1) >= 1, "--keep must be at least 1");
  }

  /** A number without its unit is refused, because a wrong guess would delete backups. */
  public static Duration age(String text) {
    Matcher parts = AGE.matcher(text);
    Checks.require(parts.matches(), "--keep-for takes hours or days, such as 36h or 30d");
    long number = Long.parseLong(parts.group(1));
    return parts.group(2).equals("h") ? Duration.ofHours(number) : Duration.ofDays(number);
  }

  public boolean keepsAll() {
    return count.isEmpty() && age.isEmpty();
  }

  /** {@code newer} is the number of backups that are newer than this one. */
  boolean keeps(int newer, Duration older) {
    return keepsAll()
        || count.filter(most -> newer < most).isPresent()
        || age.filter(most -> older.compareTo(most) <= 0).isPresent();
  }
}
