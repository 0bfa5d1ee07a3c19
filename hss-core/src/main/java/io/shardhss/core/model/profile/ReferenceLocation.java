package io.shardhss.core.model.profile;

import io.shardhss.core.model.value.Checks;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a fixed line ends (TS 29.328 §7.6.23). */
public record ReferenceLocation(
    @Nullable String accessType, @Nullable String accessInfo, @Nullable String accessValue) {
  public ReferenceLocation {
    Stream.of(accessType, accessInfo, accessValue)
        .filter(Objects::nonNull)
        .forEach(text -> Checks.line("each field", text, 1024));
  }
}
