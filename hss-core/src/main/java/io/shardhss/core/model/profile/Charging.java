package io.shardhss.core.model.profile;

import io.shardhss.core.model.value.Checks;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The addresses of the charging functions (TS 29.328 §7.6.8). */
public record Charging(
    @Nullable String primaryOffline,
    @Nullable String secondaryOffline,
    @Nullable String primaryOnline,
    @Nullable String secondaryOnline) {
  private static final Pattern DIAMETER_URI = Pattern.compile("(?i)aaas?://[!-~]{1,500}");

  public Charging {
    Checks.require(
        primaryOffline != null || primaryOnline != null,
        "primaryOffline or primaryOnline is required");
    Stream.of(primaryOffline, secondaryOffline, primaryOnline, secondaryOnline)
        .filter(Objects::nonNull)
        .forEach(uri -> Checks.matching(DIAMETER_URI, uri, "a Diameter URI such as aaa://host"));
  }
}
