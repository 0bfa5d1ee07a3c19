package io.shardhss.shclient;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A watch's subscription at the HSS (TS 29.328 §6.1.3). Once cancelled, it is never renewed. */
final class WatchSubscription {
  private static final Duration SHORTEST_RENEWAL = Duration.ofSeconds(1);

  private final ShProcedures sh;
  private final UserIdentity user;
  private final DataQuery query;
  private final @Nullable Instant until;

  /** Keeps a renewal from overtaking the cancellation. */
  private final Lock asking = new ReentrantLock();

  private volatile boolean cancelled;
  private volatile boolean redirected;

  WatchSubscription(ShProcedures sh, UserIdentity user, DataQuery query, @Nullable Instant until) {
    this.sh = sh;
    this.user = user;
    this.query = query;
    this.until = until;
  }

  /** Subscribes, or subscribes again. The answer has the data as it is now. */
  ShResponse renew() throws ShException {
    ShResponse answer;
    asking.lock();
    try {
      if (cancelled) {
        throw new ShException("The watch is closed");
      }
      answer = sh.subscribe(user, query, until, sh.deadline()).run();
    } finally {
      asking.unlock();
    }
    redirected = answer.redirectedTo() != null;
    return answer.data().document().isPresent() || query.isOneTime()
        ? answer
        : new ShResponse(
            answer.result(), pull(answer.data()), answer.expiry(), answer.redirectedTo());
  }

  /**
   * Whether a lost connection calls for a renewal. For an event, a renewal would drop the
   * notification that the HSS may owe, so a new connection is enough where one can be had without.
   */
  boolean needsRenewalAfterLoss() {
    return !query.isOneTime() || redirected;
  }

  void reconnect() throws ShException {
    sh.peers().connect();
  }

  /** Half of the time that was granted, unless that is all which is wanted. */
  Optional<Duration> timeToRenewal(ShResponse answer) {
    return Optional.ofNullable(answer.expiry())
        .filter(granted -> until == null || granted.getEpochSecond() < until.getEpochSecond())
        .map(granted -> Duration.between(Instant.now(), granted).dividedBy(2))
        .map(half -> Collections.max(List.of(half, SHORTEST_RENEWAL)));
  }

  void cancel(Deadline deadline) throws ShException {
    cancelled = true;
    try {
      if (!asking.tryLock(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
        throw new ShException("The HSS has not answered in time");
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new ShException("The thread was interrupted");
    }
    try {
      sh.unsubscribe(user, query, deadline).run();
    } catch (ShException failure) {
      if (!failure.is(ResultCode.SUBS_DATA_ABSENT) && !failure.is(ResultCode.USER_UNKNOWN)) {
        throw failure;
      }
    } finally {
      asking.unlock();
    }
  }

  /** An HSS need not send the data with its answer (§6.1.3.1, step 9). */
  private UserData pull(UserData otherwise) throws ShException {
    try {
      return sh.pull(user, query, sh.deadline()).run().data();
    } catch (ShException failure) {
      if (failure.is(ResultCode.USER_DATA_CANNOT_BE_READ)) {
        return otherwise;
      }
      throw failure;
    }
  }
}
