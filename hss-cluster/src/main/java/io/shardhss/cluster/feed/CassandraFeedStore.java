package io.shardhss.cluster.feed;

import static io.shardhss.cluster.feed.OutboxTable.MINUTE;

import com.datastax.oss.driver.api.core.cql.Row;
import com.google.common.collect.Lists;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.procedure.history.feed.EntityChange;
import io.shardhss.core.procedure.history.feed.FeedCursor;
import io.shardhss.core.procedure.history.feed.FeedItem;
import io.shardhss.core.procedure.history.feed.FeedStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The published items, a partition for each minute, and the fact that says when the feed began. Its
 * methods block.
 */
public final class CassandraFeedStore implements FeedStore {
  private static final String BEGUN = "changes-begun";
  private static final String ENDED = "ended";
  private static final int ROWS_A_BATCH = 256;
  private static final int MINUTES_AT_ONCE = 64;

  private final Facts facts;
  private final CursorTable cursors;
  private final Query selectBegun;
  private final Query insert;
  private final Query select;
  private final Query delete;
  private final Query insertMinute;
  private final Query selectMinutes;

  public CassandraFeedStore(Store store) {
    facts = new Facts(store);
    cursors = new CursorTable(store);
    selectBegun = store.prepare("SELECT value FROM $.facts WHERE name = '" + BEGUN + "'");
    insert =
        store.prepare(
            "UPDATE $.changes USING TTL ? AND TIMESTAMP ? SET item = ? WHERE minute = ? AND id ="
                + " ?");
    select =
        store.prepare("SELECT item FROM $.changes WHERE minute = ? AND id > ? AND id < ? LIMIT ?");
    delete = store.prepare("DELETE FROM $.changes USING TIMESTAMP ? WHERE minute = ? AND id = ?");
    insertMinute =
        store.prepare("INSERT INTO $.change_minutes (list, minute) VALUES (0, ?) USING TTL ?");
    selectMinutes =
        store.prepare(
            "SELECT minute FROM $.change_minutes WHERE list = 0 AND minute >= ? AND minute <= ?"
                + " LIMIT "
                + MINUTES_AT_ONCE);
  }

  /**
   * Ends the feed, because changes are about to go unnoted or have been lost. Says whether there
   * was one.
   */
  public static boolean interrupt(Store store) {
    Facts facts = new Facts(store);
    Optional<String> running = facts.find(BEGUN).filter(value -> !value.equals(ENDED));
    running.ifPresent(value -> facts.replace(BEGUN, value, ENDED));
    return running.isPresent();
  }

  /** Begins a feed if there is none. */
  public void beginIfNone(Clock clock) {
    Optional<String> fact = facts.find(BEGUN);
    if (fact.orElse(ENDED).equals(ENDED)) {
      beginAnew(fact, clock.instant());
    }
  }

  /**
   * Does the same, and gives the feed's end. It is for the projection, whose node has checked its
   * clock. A feed whose end lies ahead was published by a clock that was wrong. Its readers would
   * skip the changes that are being made now, so it begins anew.
   */
  public FeedCursor begin(Clock clock) {
    Optional<String> fact = begunFact();
    Optional<FeedCursor> end = endOf(fact);
    Instant now = clock.instant();
    if (end.isPresent() && !end.get().time().isAfter(now.minus(OutboxTable.LONGEST_WRITE))) {
      return end.get();
    }
    beginAnew(fact, now);
    return endOf(facts.find(BEGUN))
        .orElseThrow(
            () ->
                UnavailableException.nothingHappened(
                    "another node has just ended the change feed"));
  }

  /** It begins where the projection may already read, on any node. */
  private void beginAnew(Optional<String> fact, Instant now) {
    facts.replace(
        BEGUN,
        fact.orElse(null),
        Long.toString(now.minus(OutboxTable.READ_AFTER).minus(ClockSkew.MAX).toEpochMilli()));
  }

  /**
   * An item has its change's time for a timestamp, so writing it again changes nothing, even after
   * an erasure.
   */
  public void publish(List<FeedItem> items, Instant expired) {
    items.stream()
        .filter(item -> item.change().at().isAfter(expired))
        .collect(Collectors.groupingBy(item -> minuteOf(item.change().at())))
        .forEach(
            (minute, some) -> {
              insertMinute
                  .run(minute, ttl(expired, Instant.ofEpochMilli((minute + 1) * MINUTE)))
                  .join();
              for (List<FeedItem> batch : Lists.partition(some, ROWS_A_BATCH)) {
                insert
                    .runBatch(
                        batch.stream()
                            .map(
                                item ->
                                    List.<Object>of(
                                        ttl(expired, item.change().at()),
                                        Query.timestamp(item.change().at()),
                                        FeedFormat.write(item),
                                        minute,
                                        item.change().id()))
                            .toList())
                    .join();
              }
            });
  }

  /** Every change before this place has been published. */
  public void advance(FeedCursor end) {
    cursors.put(endName(end.begun()), end);
  }

  @Override
  public Optional<FeedCursor> end() {
    return endOf(begunFact());
  }

  @Override
  public boolean wasEverOn() {
    return begunFact().isPresent();
  }

  @Override
  public List<FeedItem> read(FeedCursor after, FeedCursor before, int limit) {
    List<FeedItem> items = new ArrayList<>();
    long from = minuteOf(after.time());
    List<Row> minutes;
    do {
      minutes = selectMinutes.all(from, minuteOf(before.time())).join();
      for (Row minute : minutes) {
        select
            .all(minute.getLong(0), after.position(), before.position(), limit - items.size())
            .join()
            .forEach(row -> items.add(FeedFormat.read(row.getByteBuffer(0), FeedItem.class)));
        if (items.size() == limit) {
          return items;
        }
        from = minute.getLong(0) + 1;
      }
    } while (minutes.size() == MINUTES_AT_ONCE);
    return items;
  }

  @Override
  public void remove(List<EntityChange> changes) {
    Futures.each(
            changes,
            change ->
                delete.run(Query.timestamp(change.at()) + 1, minuteOf(change.at()), change.id()))
        .join();
  }

  private Optional<String> begunFact() {
    return selectBegun.one().join().map(row -> row.getString(0));
  }

  private Optional<FeedCursor> endOf(Optional<String> fact) {
    return fact.filter(value -> !value.equals(ENDED))
        .map(Long::valueOf)
        .map(begun -> cursors.find(endName(begun)).orElseGet(() -> FeedCursor.first(begun)));
  }

  private static String endName(long begun) {
    return "feed:" + begun;
  }

  private static long minuteOf(Instant time) {
    return time.toEpochMilli() / MINUTE;
  }

  /** Cassandra counts whole seconds, from the start of the present one. */
  private static int ttl(Instant expired, Instant time) {
    return (int) Duration.between(expired, time).toSeconds() + 2;
  }
}
