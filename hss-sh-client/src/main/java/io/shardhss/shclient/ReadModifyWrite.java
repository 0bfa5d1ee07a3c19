package io.shardhss.shclient;

import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;

/** Changes one item. It begins again only when its last update is known to have had no effect. */
record ReadModifyWrite(ShProcedures sh, UserIdentity user, String service, Deadline deadline) {
  private static final int MAX_ATTEMPTS = 32;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(4);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

  /**
   * ShardHSS remembers the last 1,024 updates of an alias group. The rest is left to other items.
   */
  private static final int UPDATES_REMEMBERED = 512;

  RepositoryItem run(UnaryOperator<RepositoryItem> change) throws ShException {
    for (int attempt = 1; ; attempt++) {
      RepositoryItem stored = read();
      RepositoryItem update = stored.updateTo(change.apply(stored));
      if (update.equals(stored.updateTo(stored))) {
        return stored;
      }
      Transaction transaction = sh.update(user, List.of(update), deadline);
      try {
        transaction.run();
        return update;
      } catch (ShException failure) {
        if (!isConflict(failure)
            || (failure.isOutcomeUnknown() && !hasLost(update, transaction, failure))) {
          throw failure;
        }
        if (attempt == MAX_ATTEMPTS || !pause(attempt)) {
          throw new ShException(
              "Others have changed " + service + " first, in each of " + attempt + " attempts",
              failure.result().orElseThrow(),
              false);
        }
      }
    }
  }

  private RepositoryItem read() throws ShException {
    return sh.pull(user, DataQuery.of().withItems(service), deadline).run().data().item(service);
  }

  private static boolean isConflict(ShException failure) {
    return failure.is(ResultCode.TRANSPARENT_DATA_OUT_OF_SYNC)
        || failure.is(ResultCode.PRIOR_UPDATE_IN_PROGRESS);
  }

  /**
   * Whether another update has certainly taken the sequence number of one that was retransmitted.
   * An HSS that does not recognise the repeat refuses it because of its own original. The stored
   * data cannot tell: another server may have written the same, and an HSS may write XML in its own
   * way.
   */
  private boolean hasLost(RepositoryItem update, Transaction transaction, ShException failure) {
    if (!failure.is(ResultCode.TRANSPARENT_DATA_OUT_OF_SYNC)
        || !transaction.recognisesRetransmissions()) {
      return false;
    }
    try {
      RepositoryItem stored = read();
      return stored.exists() && stored.updatesSince(update) < UPDATES_REMEMBERED;
    } catch (ShException unreadable) {
      failure.addSuppressed(unreadable);
      return false;
    }
  }

  /** Gives false if there is no time for another attempt. */
  private boolean pause(int attempt) {
    try {
      Deadline.afterBackoff(attempt - 1, FIRST_PAUSE, LONGEST_PAUSE).min(deadline).await();
      return !deadline.hasPassed();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
