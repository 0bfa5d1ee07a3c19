package io.shardhss.cluster.feed;

import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.history.feed.FeedRetention;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The changes that are yet to be published, by their time. A row holds the notes that came
 * together, under the time of the earliest. It is confirmed once all their entries are known to
 * count.
 */
public final class OutboxTable {
  /** The span of a partition, in milliseconds. Stored data depends on it. */
  public static final long MINUTE = 60_000;

  /** How far the reader stays behind its clock. */
  public static final Duration READ_AFTER = Duration.ofSeconds(5);

  /**
   * A row that is durable this soon after its time is seen, even by a reader whose clock is a
   * second ahead.
   */
  public static final Duration LONGEST_WRITE = Duration.ofMillis(3500);

  /**
   * Rows are deleted when they are published. This is for those that are left when a feed is ended.
   */
  private static final String TTL = " USING TTL " + FeedRetention.LONGEST.kept().toSeconds();

  private final Query insert;
  private final Query confirm;
  private final Query select;
  private final Query delete;

  /** Names a row. */
  record Key(long at, UUID id) {}

  public OutboxTable(Store store) {
    insert =
        store.prepare(
            "UPDATE $.change_outbox"
                + TTL
                + " SET notes = ? WHERE minute = ? AND at = ? AND id = ?");
    confirm =
        store.prepare(
            "UPDATE $.change_outbox"
                + TTL
                + " SET confirmed = true WHERE minute = ? AND at = ? AND id = ?");
    select =
        store.prepare(
            "SELECT notes, confirmed FROM $.change_outbox WHERE minute = ? AND at >= ? AND at < ?");
    delete = store.prepare("DELETE FROM $.change_outbox WHERE minute = ? AND at >= ? AND at < ?");
  }

  CompletableFuture<Done> write(Key key, List<ChangeNote> notes) {
    return insert.run(FeedFormat.write(notes), key.at() / MINUTE, key.at(), key.id());
  }

  CompletableFuture<Done> confirm(List<Key> keys) {
    return Futures.each(
        keys.stream().collect(Collectors.groupingBy(key -> key.at() / MINUTE)).entrySet(),
        minute ->
            confirm.runBatch(
                minute.getValue().stream()
                    .map(key -> List.<Object>of(minute.getKey(), key.at(), key.id()))
                    .toList()));
  }

  /**
   * Shows the notes of a span within one minute, a page at a time: the confirmed ones, and the
   * others. It blocks.
   */
  public void read(long from, long until, BiConsumer<List<ChangeNote>, List<ChangeNote>> reader) {
    select.scan(
        rows -> reader.accept(notesIn(rows, true), notesIn(rows, false)),
        from / MINUTE,
        from,
        until);
  }

  /** Deletes a span within one minute. It blocks. */
  public void delete(long from, long until) {
    delete.run(from / MINUTE, from, until).join();
  }

  /** A confirmation that comes after its row's deletion leaves a row without notes. */
  private static List<ChangeNote> notesIn(List<Row> rows, boolean confirmed) {
    return rows.stream()
        .filter(row -> !row.isNull(0) && row.getBoolean(1) == confirmed)
        .flatMap(row -> Stream.of(FeedFormat.read(row.getByteBuffer(0), ChangeNote[].class)))
        .toList();
  }
}
