package io.shardhss.cluster.store;

import com.datastax.oss.driver.api.core.DriverException;
import com.datastax.oss.driver.api.core.servererrors.UnauthorizedException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Outlasts the nodes that set up the same keyspace at the same time. Cassandra lists a table before
 * it can be used, and lets transactions on one row time out against each other.
 */
final class Races {
  private static final int ATTEMPTS = 10;

  private Races() {}

  static <T> T outlast(Supplier<T> repeatable) {
    for (int attempt = 1; ; attempt++) {
      try {
        return repeatable.get();
      } catch (DriverException | CompletionException lost) {
        if (attempt == ATTEMPTS || lost instanceof UnauthorizedException) {
          throw lost;
        }
        LockSupport.parkNanos(
            TimeUnit.MILLISECONDS.toNanos(ThreadLocalRandom.current().nextLong(200, 1000)));
      }
    }
  }
}
