package io.shardhss.cluster.store;

import com.datastax.oss.driver.api.core.DriverException;
import com.datastax.oss.driver.api.core.servererrors.QueryValidationException;
import com.datastax.oss.driver.api.core.servererrors.UnauthorizedException;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Scheduler;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Retries the statements that fail while several nodes set up one keyspace. Cassandra lists a table
 * before it can be used, and lets transactions on one row time out against each other.
 */
final class SetupRetry {
  private static final int ATTEMPTS = 10;
  private static final Duration PAUSE = Duration.ofMillis(600);

  private SetupRetry() {}

  static <T> T of(Supplier<T> repeatable) {
    return backoff()
        .retry(
            repeatable,
            failure ->
                failure instanceof CompletionException
                    || (failure instanceof DriverException
                        && !(failure instanceof UnauthorizedException)));
  }

  /** For a statement that only an unreachable Cassandra can fail for a while. */
  static <T> T whileUnreachable(Supplier<T> repeatable) {
    return backoff()
        .retry(
            repeatable,
            failure ->
                failure instanceof DriverException
                    && !(failure instanceof QueryValidationException));
  }

  private static Backoff backoff() {
    return Backoff.upTo(ATTEMPTS, PAUSE, Scheduler.of(Clock.systemUTC()));
  }
}
