package io.shardhss.core.entity;

import io.shardhss.core.value.Immutable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The traces of applied updates, by which a retransmission is known (RFC 6733 §5.5.4). */
public record Receipts(List<Receipt> all) {
  public static final Receipts NONE = new Receipts(List.of());

  /** An End-to-End id is unique for four minutes (RFC 6733 §3). */
  private static final Duration LIFETIME = Duration.ofMinutes(5);

  private static final int MAX = 1024;

  /** One update. */
  public record Receipt(Author author, long id, Instant at) {
    boolean isKeptAt(Instant now) {
      return now.isBefore(at.plus(LIFETIME));
    }
  }

  /** Takes in the content too, so that a reused id never passes a new update off as applied. */
  public static long id(int endToEnd, Object content) {
    return (long) endToEnd << 32 | Integer.toUnsignedLong(content.hashCode());
  }

  public boolean has(long id, Context context) {
    for (Receipt kept : all) {
      if (kept.id() == id
          && kept.author().equals(context.author())
          && kept.isKeptAt(context.now())) {
        return true;
      }
    }
    return false;
  }

  public Receipts after(Stamped update, @Nullable Long id) {
    if (id == null) {
      return this;
    }
    int lapsed = 0;
    while (lapsed < all.size() && !all.get(lapsed).isKeptAt(update.at())) {
      lapsed++;
    }
    return new Receipts(
        Immutable.append(
            all.subList(lapsed, all.size()), new Receipt(update.author(), id, update.at()), MAX));
  }
}
