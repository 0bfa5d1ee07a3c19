package io.shardhss.cluster.journal;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.value.Done;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The names of the entities of one kind that have left work for a projection, by time. Those that
 * come together share a row, so that under load a follow-up costs next to nothing.
 */
public final class FollowUps {
  /** How far a reader stays behind the clock. */
  private static final long READ_AFTER = 5000;

  /**
   * A write that takes longer may have been passed over, by a reader whose clock is a second ahead.
   */
  private static final long LONGEST_WRITE = 3500;

  /** The span of a partition. Stored data depends on it. */
  private static final long MINUTE = 60_000;

  private static final Duration RETENTION = Duration.ofDays(7);
  private static final int MAX_WRITING = 4;

  /** Older rows are gone, unless a projection is behind. */
  private static final int UNFINISHED_MINUTES = 3;

  private final List<String> tags;
  private final Clock clock;
  private final long first;
  private final Query insert;
  private final Query select;
  private final Query latest;
  private final Query delete;
  private final Query selectRows;
  private final Query rewrite;
  private List<String> gathered = new ArrayList<>();
  private CompletableFuture<Done> written = new CompletableFuture<>();
  private int writing;

  /** The entities that were noted in a span of time, and its end. */
  public record Slice(List<String> entities, long until) {}

  /** A row goes under any of the {@code tags}: they spread the work, and keep no order. */
  public FollowUps(Store store, List<String> tags, Clock clock) {
    this.tags = tags;
    this.clock = clock;
    first =
        Long.parseLong(
            new Facts(store).establish("first-follow-up", Long.toString(clock.millis() - MINUTE)));
    insert =
        store.prepare(
            "INSERT INTO $.follow_ups (tag, minute, at, id, entities) VALUES (?, ?, ?, ?, ?) USING"
                + " TTL "
                + RETENTION.toSeconds());
    latest =
        store.prepare(
            "SELECT MAX(WRITETIME(entities)) FROM $.follow_ups WHERE tag = ? AND minute = ?");
    delete =
        store.prepare("DELETE FROM $.follow_ups USING TIMESTAMP ? WHERE tag = ? AND minute = ?");
    selectRows =
        store.prepare(
            "SELECT at, id, entities, TTL(entities), WRITETIME(entities) FROM $.follow_ups WHERE"
                + " tag = ? AND minute = ? AND at <= ?");
    rewrite =
        store.prepare(
            "UPDATE $.follow_ups USING TTL ? AND TIMESTAMP ? SET entities = ? WHERE tag = ? AND"
                + " minute = ? AND at = ? AND id = ?");
    select =
        store.prepare(
            "SELECT entities FROM $.follow_ups WHERE tag = ? AND minute = ? AND at >= ? AND at <"
                + " ?");
  }

  public List<String> tags() {
    return tags;
  }

  /** When this ends, the reader of some tag is sure to see the entity. */
  public CompletableFuture<Done> note(String entity) {
    CompletableFuture<Done> result;
    synchronized (this) {
      gathered.add(entity);
      result = written;
    }
    flush();
    return result;
  }

  /** The next slice from a time on, in milliseconds. */
  public CompletableFuture<Slice> read(String tag, long offset) {
    // An offset beyond the horizon was stored while a clock was ahead.
    long horizon = clock.millis() - READ_AFTER;
    long from =
        Math.max(horizon - RETENTION.toMillis(), Math.min(horizon, Math.max(offset, first)));
    long until = Math.min((from / MINUTE + 1) * MINUTE, horizon);
    return select
        .all(tag, from / MINUTE, from, until)
        .thenApply(
            rows ->
                new Slice(
                    rows.stream()
                        .flatMap(row -> requireNonNull(row.getList(0, String.class)).stream())
                        .distinct()
                        .toList(),
                    until));
  }

  /**
   * All up to an offset is done. If that ends a minute, its rows go, even one that {@link #forget}
   * is rewriting. The deletion spares later rows, in case this clock is ahead.
   */
  public CompletableFuture<Done> finish(String tag, long offset) {
    long minute = offset / MINUTE - 1;
    return offset % MINUTE != 0
        ? completedFuture(Done.DONE)
        : latest
            .one(tag, minute)
            .thenCompose(
                row ->
                    row.filter(found -> !found.isNull(0))
                        .map(found -> delete.run(found.getLong(0) + 1, tag, minute))
                        .orElseGet(() -> completedFuture(Done.DONE)));
  }

  /** Takes erased entities out of the rows that were written up to a time. It blocks. */
  public void forget(Set<String> entities, Instant upTo) {
    long last = upTo.toEpochMilli();
    for (String tag : tags) {
      for (int back = 0; back < UNFINISHED_MINUTES; back++) {
        long minute = last / MINUTE - back;
        selectRows.scan(
            rows -> Futures.all(rows, row -> forget(entities, tag, minute, row)).join(),
            tag,
            minute,
            last);
      }
    }
  }

  private CompletableFuture<Done> forget(Set<String> entities, String tag, long minute, Row row) {
    List<String> noted = requireNonNull(row.getList(2, String.class));
    List<String> others = noted.stream().filter(entity -> !entities.contains(entity)).toList();
    return others.size() == noted.size()
        ? completedFuture(Done.DONE)
        : rewrite.run(
            row.getInt(3), row.getLong(4) + 1, others, tag, minute, row.getLong(0), row.getUuid(1));
  }

  /** Whether a reader that has come so far should wait before it reads on. */
  public boolean isUpToDate(long offset) {
    return offset > clock.millis() - READ_AFTER - 1000;
  }

  private void flush() {
    List<String> entities;
    CompletableFuture<Done> result;
    synchronized (this) {
      if (gathered.isEmpty() || writing == MAX_WRITING) {
        return;
      }
      writing++;
      entities = gathered;
      result = written;
      gathered = new ArrayList<>();
      written = new CompletableFuture<>();
    }
    write(entities)
        .whenComplete(
            (done, failure) -> {
              synchronized (this) {
                writing--;
              }
              flush();
              Futures.settle(result, done, failure);
            });
  }

  private CompletableFuture<Done> write(List<String> entities) {
    long at = clock.millis();
    String tag = tags.get(ThreadLocalRandom.current().nextInt(tags.size()));
    return insert
        .run(tag, at / MINUTE, at, UUID.randomUUID(), entities)
        .thenCompose(
            done -> clock.millis() - at > LONGEST_WRITE ? write(entities) : completedFuture(done));
  }
}
