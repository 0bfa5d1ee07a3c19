package io.shardhss.projections.feed;

import io.shardhss.cluster.feed.CassandraFeedStore;
import io.shardhss.cluster.feed.OutboxTable;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.procedure.history.feed.FeedCursor;
import io.shardhss.core.procedure.history.feed.FeedRetention;
import io.shardhss.projections.Projections;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.pekko.Done;
import org.apache.pekko.NotUsed;
import org.apache.pekko.japi.Pair;
import org.apache.pekko.projection.Projection;
import org.apache.pekko.projection.ProjectionId;
import org.apache.pekko.projection.cassandra.javadsl.CassandraProjection;
import org.apache.pekko.projection.javadsl.Handler;
import org.apache.pekko.projection.javadsl.SourceProvider;
import org.apache.pekko.stream.javadsl.Source;

/**
 * Moves the changes from the outbox to the feed, one span of time after another. An item's key
 * follows from its change alone, so a span may be repeated, even by two nodes at once.
 */
public final class FeedProjection implements AutoCloseable {
  private static final Duration POLL_EVERY = Duration.ofMillis(500);

  private final OutboxTable outbox;
  private final CassandraFeedStore feed;
  private final NoteVerifier verifier;
  private final FeedRetention retention;
  private final Clock clock;
  private final BooleanSupplier missesChanges;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "change-feed"));

  /** Some milliseconds within one minute. */
  private record Span(long from, long until) {}

  public FeedProjection(
      OutboxTable outbox,
      CassandraFeedStore feed,
      NoteVerifier verifier,
      FeedRetention retention,
      BooleanSupplier missesChanges,
      Clock clock) {
    this.missesChanges = missesChanges;
    this.outbox = outbox;
    this.feed = feed;
    this.verifier = verifier;
    this.retention = retention;
    this.clock = clock;
  }

  public void startIn(Projections projections) {
    projections.run("changes", this::projection);
  }

  private Projection<Span> projection(LongConsumer progress) {
    Handler<Span> handler =
        Handler.fromFunction(
            span ->
                CompletableFuture.supplyAsync(
                    () -> {
                      publish(span);
                      progress.accept(span.until());
                      return Done.done();
                    },
                    thread));
    return CassandraProjection.atLeastOnce(
            ProjectionId.of("changes", "all"), new Spans(), () -> handler)
        .withSaveOffset(100, Duration.ofSeconds(5));
  }

  /**
   * The end moves last. Readers then find all the items before it, and an erasure finds the outbox
   * empty.
   */
  private void publish(Span span) {
    FeedCursor end = begin();
    outbox.read(
        span.from(),
        span.until(),
        (confirmed, doubtful) ->
            feed.publish(
                verifier.itemsOf(confirmed, doubtful), clock.instant().minus(retention.kept())));
    outbox.delete(span.from(), span.until());
    FeedCursor reached = end.at(Instant.ofEpochMilli(span.until()));
    if (end.isBefore(reached)) {
      feed.advance(reached);
    }
  }

  /** No feed begins while it would have holes. The projection fails, and is started again. */
  private FeedCursor begin() {
    if (missesChanges.getAsBoolean()) {
      throw UnavailableException.nothingHappened("a node lacks the setting changes.retention");
    }
    return feed.begin(clock);
  }

  @Override
  public void close() {
    thread.shutdown();
  }

  private final class Spans extends SourceProvider<Long, Span> {
    /**
     * The offset is saved now and then, but the feed's end after every span, so the spans go on
     * from there.
     */
    @Override
    public CompletionStage<Source<Span, NotUsed>> source(
        Supplier<CompletionStage<Optional<Long>>> offset) {
      return CompletableFuture.supplyAsync(
          () -> Source.unfoldAsync(begin().time().toEpochMilli(), this::next), thread);
    }

    private CompletionStage<Optional<Pair<Long, Span>>> next(long reached) {
      return Pause.of(horizon() - reached < POLL_EVERY.toMillis() ? POLL_EVERY : Duration.ZERO)
          .thenApply(
              rested -> {
                long horizon = horizon();
                long from =
                    Math.max(horizon - retention.kept().toMillis(), Math.min(reached, horizon));
                long until =
                    Math.min((from / OutboxTable.MINUTE + 1) * OutboxTable.MINUTE, horizon);
                return Optional.of(Pair.create(until, new Span(from, until)));
              });
    }

    private long horizon() {
      return clock.millis() - OutboxTable.READ_AFTER.toMillis();
    }

    @Override
    public Long extractOffset(Span span) {
      return span.until();
    }

    @Override
    public long extractCreationTime(Span span) {
      return span.until();
    }
  }
}
