package io.shardhss.cluster.store;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.BatchStatement;
import com.datastax.oss.driver.api.core.cql.BatchStatementBuilder;
import com.datastax.oss.driver.api.core.cql.BatchType;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import com.datastax.oss.driver.api.core.cql.Row;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.value.Done;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A prepared statement. Its futures fail with {@link UnavailableException}. */
public final class Query {
  private static final int SCAN_PAGE = 256;

  private final CqlSession session;
  private final PreparedStatement statement;

  Query(CqlSession session, PreparedStatement statement) {
    this.session = session;
    this.statement = statement;
  }

  /** A time, for USING TIMESTAMP. */
  public static long timestamp(Instant time) {
    return ChronoUnit.MICROS.between(Instant.EPOCH, time);
  }

  public CompletableFuture<Done> run(@Nullable Object... values) {
    return execute(values).thenApply(result -> Done.DONE);
  }

  /**
   * Runs it once for each list of values, in one request. Only the rows of one partition are
   * atomic.
   */
  public CompletableFuture<Done> runBatch(List<? extends List<?>> rows) {
    return runBatch(session, rows.stream().map(values -> bind(values.toArray())).toList());
  }

  static CompletableFuture<Done> runBatch(CqlSession session, List<BoundStatement> rows) {
    BatchStatementBuilder batch = BatchStatement.builder(BatchType.UNLOGGED);
    rows.forEach(batch::addStatement);
    return guarded(session.executeAsync(batch.build())).thenApply(result -> Done.DONE);
  }

  BoundStatement bind(@Nullable Object... values) {
    return statement.bind(values);
  }

  /** Runs a lightweight transaction, and says whether its condition held. */
  public CompletableFuture<Boolean> attempt(@Nullable Object... values) {
    return execute(values).thenApply(AsyncResultSet::wasApplied);
  }

  public CompletableFuture<Optional<Row>> one(@Nullable Object... values) {
    return execute(values).thenApply(result -> Optional.ofNullable(result.one()));
  }

  /** For a statement whose rows are bounded. */
  public CompletableFuture<List<Row>> all(@Nullable Object... values) {
    return execute(values).thenCompose(first -> collect(first, new ArrayList<>()));
  }

  /** Shows any number of rows, a page at a time. It blocks. */
  public void scan(Consumer<List<Row>> reader, @Nullable Object... values) {
    AsyncResultSet page =
        guarded(session.executeAsync(statement.bind(values).setPageSize(SCAN_PAGE))).join();
    while (true) {
      reader.accept(StreamSupport.stream(page.currentPage().spliterator(), false).toList());
      if (!page.hasMorePages()) {
        return;
      }
      page = guarded(page.fetchNextPage()).join();
    }
  }

  private static CompletableFuture<List<Row>> collect(AsyncResultSet page, List<Row> rows) {
    page.currentPage().forEach(rows::add);
    return page.hasMorePages()
        ? guarded(page.fetchNextPage()).thenCompose(next -> collect(next, rows))
        : completedFuture(rows);
  }

  private CompletableFuture<AsyncResultSet> execute(@Nullable Object... values) {
    return guarded(session.executeAsync(statement.bind(values)));
  }

  /** A failure leaves a doubt only where it is an entry's, and there the entity says so. */
  private static CompletableFuture<AsyncResultSet> guarded(CompletionStage<AsyncResultSet> result) {
    return result
        .toCompletableFuture()
        .exceptionallyCompose(
            failure ->
                failedFuture(
                    UnavailableException.nothingHappened("the store is out of reach", failure)));
  }
}
