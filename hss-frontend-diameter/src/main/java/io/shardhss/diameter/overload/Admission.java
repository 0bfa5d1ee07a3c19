package io.shardhss.diameter.overload;

import io.shardhss.core.model.identity.HostName;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Lets a window of requests in, and has the others wait here, where they can still be refused. Each
 * peer has a queue for each priority. The highest priority goes first, and its queues take turns.
 *
 * <p>A burst may fill a queue. Once a queue has not been empty for a second, it holds only as many
 * as have left it within the last delay, so that they wait no longer than that; the rest are
 * refused on arrival.
 */
final class Admission {
  static final long GRACE = TimeUnit.SECONDS.toNanos(1);
  static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(3);
  static final int MAX_WAITING = 16_384;
  static final int LEAST_QUOTA = 8;

  /**
   * Less than a connection's backlog, so that an overloaded peer is still read, and its watchdogs
   * with it.
   */
  private static final int MOST_QUOTA = 2048;

  /**
   * So many requests of a peer that has none waiting may pass a window that others have filled with
   * slow ones.
   */
  static final int SPARE = 4;

  private final int window;
  private final LongSupplier nanos;
  private final Map<HostName, Account> accounts = new HashMap<>();
  private final List<Deque<PeerQueue>> turns =
      Stream.<Deque<PeerQueue>>generate(ArrayDeque::new).limit(MessagePriority.LEVELS).toList();
  private IntSupplier stalled = () -> 0;
  private int serving;
  private int spared;
  private int waiting;

  /**
   * A request. Exactly one of its methods is called, under the lock, so both must only hand it on.
   */
  interface Job {
    /** {@code done} is to be run when it has been answered. */
    void start(Runnable done);

    void refuse();
  }

  private record Waiting(Job job, long since) {}

  private static final class Account {
    final Map<Integer, PeerQueue> queues = new HashMap<>();
    int serving;
    int waiting;
  }

  private static final class PeerQueue {
    final Account account;
    final Deque<Waiting> jobs = new ArrayDeque<>();
    long busySince;
    long strictUntil;
    int left;
    int quota = LEAST_QUOTA;

    PeerQueue(Account account, long now) {
      this.account = account;
      strictUntil = now;
    }
  }

  Admission(int window, LongSupplier nanos) {
    this.window = window;
    this.nanos = nanos;
  }

  /**
   * Names how many of the requests in the window only wait for a shard. They take no place in it.
   */
  synchronized void discount(IntSupplier waitingForShards) {
    stalled = waitingForShards;
  }

  /** Says false, and calls nothing, when the request is refused on arrival. */
  synchronized boolean offer(HostName peer, int priority, Job job) {
    Account account = accounts.computeIfAbsent(peer, unused -> new Account());
    startWaiting();
    if (hasRoom()) {
      start(account, job, false);
    } else if (account.waiting == 0 && account.serving < SPARE && spared < window) {
      start(account, job, true);
    } else {
      return enqueue(account, priority, job);
    }
    return true;
  }

  /** To be called once in each delay. */
  synchronized void review() {
    long now = nanos.getAsLong();
    for (Account account : accounts.values()) {
      for (PeerQueue queue : account.queues.values()) {
        queue.quota = Math.max(LEAST_QUOTA, Math.min(MOST_QUOTA, queue.left));
        queue.left = 0;
        while (!queue.jobs.isEmpty() && now - queue.jobs.element().since() > LONGEST_WAIT) {
          take(queue).refuse();
        }
      }
      account
          .queues
          .values()
          .removeIf(queue -> queue.jobs.isEmpty() && now - queue.strictUntil >= 0);
    }
    turns.forEach(queues -> queues.removeIf(queue -> queue.jobs.isEmpty()));
    accounts.values().removeIf(account -> account.serving == 0 && account.queues.isEmpty());
    startWaiting();
  }

  /** The share of the window that is taken. */
  synchronized double occupancy() {
    return Math.min(1, (double) serving / window);
  }

  private boolean enqueue(Account account, int priority, Job job) {
    long now = nanos.getAsLong();
    PeerQueue queue =
        account.queues.computeIfAbsent(priority, unused -> new PeerQueue(account, now));
    if (queue.jobs.isEmpty()) {
      queue.busySince = now;
      turns.get(priority).add(queue);
    } else if (isFull(queue, now)) {
      queue.strictUntil = now + GRACE;
      return false;
    }
    queue.jobs.add(new Waiting(job, now));
    account.waiting++;
    waiting++;
    return true;
  }

  private boolean isFull(PeerQueue queue, long now) {
    boolean standing = now - queue.busySince > GRACE || now - queue.strictUntil < 0;
    return waiting >= MAX_WAITING
        ? queue.jobs.size() >= LEAST_QUOTA
        : standing && queue.jobs.size() >= queue.quota;
  }

  private void start(Account account, Job job, boolean spare) {
    count(account, spare, 1);
    job.start(() -> finish(account, spare));
  }

  private synchronized void finish(Account account, boolean spare) {
    count(account, spare, -1);
    startWaiting();
  }

  private boolean hasRoom() {
    return serving < window || serving < window + stalled.getAsInt();
  }

  private void startWaiting() {
    int priority = 0;
    while (waiting > 0 && hasRoom()) {
      PeerQueue queue = turns.get(priority).poll();
      if (queue == null) {
        priority++;
      } else {
        Job next = take(queue);
        queue.left++;
        if (!queue.jobs.isEmpty()) {
          turns.get(priority).add(queue);
        }
        start(queue.account, next, false);
      }
    }
  }

  private Job take(PeerQueue queue) {
    queue.account.waiting--;
    waiting--;
    return queue.jobs.remove().job();
  }

  private void count(Account account, boolean spare, int change) {
    account.serving += change;
    serving += spare ? 0 : change;
    spared += spare ? change : 0;
  }
}
