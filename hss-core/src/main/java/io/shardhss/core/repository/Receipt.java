package io.shardhss.core.repository;

import io.shardhss.core.entity.Author;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;

/** The trace of an applied update, by which its retransmission is known (RFC 6733 §5.5.4). */
public record Receipt(Author author, long id, Instant at) {
  /** An End-to-End id is unique for four minutes (RFC 6733 §3). */
  static final Duration LIFETIME = Duration.ofMinutes(5);

  static final int MAX_PER_GROUP = 1024;

  /** Takes in the content too, so that a reused id never passes a new update off as applied. */
  static long id(int endToEnd, RepositoryData update) {
    String content = update.data() == null ? null : update.data().content();
    int digest = Objects.hash(update.service().name(), update.sequence().value(), content);
    return (long) endToEnd << 32 | Integer.toUnsignedLong(digest);
  }

  boolean isKeptAt(Instant now) {
    return now.isBefore(at.plus(LIFETIME));
  }
}
