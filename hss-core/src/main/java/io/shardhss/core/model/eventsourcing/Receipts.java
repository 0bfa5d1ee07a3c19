package io.shardhss.core.model.eventsourcing;

import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The traces of applied updates, by which a retransmission is known (RFC 6733 §5.5.4). */
public record Receipts(List<Receipt> all) {
  public static final Receipts NONE = new Receipts(List.of());

  /** An End-to-End id is unique for four minutes (RFC 6733 §3). */
  private static final int MINUTES_KEPT = 5;

  private static final int MAX = 1024;

  /**
   * One update. A busy user has hundreds, so it is kept small: the author is mixed into the id, and
   * the time is in epoch minutes.
   */
  public record Receipt(long id, int minute) {
    static Receipt of(long id, Author author, Instant at) {
      return new Receipt(
          id ^ Integer.toUnsignedLong(author.name().hashCode()), (int) (at.getEpochSecond() / 60));
    }

    boolean isKeptUntil(Receipt later) {
      return later.minute - minute <= MINUTES_KEPT;
    }
  }

  /** Takes in the content too, so that a reused id never passes a new update off as applied. */
  public static long id(int endToEnd, Object content) {
    return (long) endToEnd << 32 | Integer.toUnsignedLong(content.hashCode());
  }

  public boolean has(long id, Author author, Instant now) {
    Receipt sought = Receipt.of(id, author, now);
    for (Receipt kept : all) {
      if (kept.id() == sought.id() && kept.isKeptUntil(sought)) {
        return true;
      }
    }
    return false;
  }

  public Receipts after(Stamped update, @Nullable Long id) {
    if (id == null) {
      return this;
    }
    Receipt fresh = Receipt.of(id, update.author(), update.at());
    int lapsed = 0;
    while (lapsed < all.size() && !all.get(lapsed).isKeptUntil(fresh)) {
      lapsed++;
    }
    return new Receipts(Immutable.append(all.subList(lapsed, all.size()), fresh, MAX));
  }
}
