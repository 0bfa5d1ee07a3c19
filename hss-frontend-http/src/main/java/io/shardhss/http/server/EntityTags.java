package io.shardhss.http.server;

import io.shardhss.core.model.eventsourcing.Precondition;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The headers If-Match and If-None-Match of a request (RFC 9110 §13.1). */
public record EntityTags(Optional<String> match, Optional<String> noneMatch) {
  private static final int TAG_BYTES = 16;

  /** The entity tag of a representation. */
  public static String tag(byte[] body) {
    try {
      return '"'
          + HexFormat.of()
              .formatHex(MessageDigest.getInstance("SHA-256").digest(body), 0, TAG_BYTES)
          + '"';
    } catch (NoSuchAlgorithmException never) {
      throw new IllegalStateException(never);
    }
  }

  boolean exist() {
    return match.isPresent() || noneMatch.isPresent();
  }

  /** {@code current} is the tag of what is stored, if anything is. */
  public boolean holdFor(Optional<String> current) {
    return matchHoldsFor(current) && noneMatchHoldsFor(current);
  }

  /** Why they do not hold. */
  String objectionTo(Optional<String> current) {
    if (current.isEmpty()) {
      return Precondition.ABSENT;
    }
    return matchHoldsFor(current) ? Precondition.EXISTS : Precondition.CHANGED;
  }

  /** The same conditions, for a value with this {@code tag}. */
  <T> Precondition<T> on(Function<T, String> tag) {
    return new Precondition<>() {
      @Override
      public boolean holdsFor(Optional<T> stored) {
        return holdFor(stored.map(tag));
      }

      @Override
      public String objectionTo(Optional<T> stored) {
        return EntityTags.this.objectionTo(stored.map(tag));
      }
    };
  }

  public boolean matchHoldsFor(Optional<String> current) {
    return match.map(tags -> names(tags, current)).orElse(true);
  }

  /** Only this comparison is weak. */
  boolean noneMatchHoldsFor(Optional<String> current) {
    return noneMatch.map(tags -> !names(tags.replace("W/", ""), current)).orElse(true);
  }

  private static boolean names(String tags, Optional<String> current) {
    return current.isPresent()
        && Stream.of(tags.split(","))
            .map(String::strip)
            .anyMatch(tag -> tag.equals("*") || tag.equals(current.get()));
  }
}
