package io.shardhss.shclient;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running watch. It lasts through failovers and lost connections, and renews its subscription
 * before that expires. Close it to unsubscribe.
 */
public final class ShWatch implements AutoCloseable {
  static final Duration TIME_TO_CLOSE = Duration.ofSeconds(5);

  private static final System.Logger LOG = System.getLogger(ShWatch.class.getName());
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);

  /** If more notifications wait, the oldest are dropped, and the data is read again. */
  private static final int MAX_WAITING = 16;

  private final UserIdentity user;
  private final DataQuery query;
  private final WatchListener listener;
  private final WatchedValue value;
  private final WatchSubscription subscription;
  private final WatchTable table;
  private final ScheduledExecutorService threads;

  // The lock guards these. Only one thread at a time is running, and only it calls the listener.
  private final Object lock = new Object();
  private final Deque<Notice> waiting = new ArrayDeque<>();
  private final Set<Task> due = EnumSet.noneOf(Task.class);
  private final Map<Task, Future<?>> timers = new EnumMap<>(Task.class);
  private boolean running = true;
  private volatile boolean ended;

  private record Notice(UserData news, boolean sameName) {}

  private enum Task {
    RECONNECT,
    RENEW,
    EXPIRE
  }

  ShWatch(
      ShProcedures sh,
      WatchTable table,
      ScheduledExecutorService threads,
      UserIdentity user,
      DataQuery query,
      @Nullable Instant until,
      WatchListener listener) {
    this.user = user;
    this.query = query;
    this.listener = listener;
    this.table = table;
    this.threads = threads;
    value = new WatchedValue(query);
    subscription = new WatchSubscription(sh, user, query, until);
  }

  /**
   * Ends the watch, and unsubscribes. It takes at most 5 s. A call of the listener that is under
   * way may still finish.
   *
   * @throws ShException if the HSS has not confirmed. The watch has ended all the same.
   */
  @Override
  public void close() throws ShException {
    close(Deadline.after(TIME_TO_CLOSE));
  }

  void close(Deadline deadline) throws ShException {
    if (!stop()) {
      return;
    }
    try {
      subscription.cancel(deadline);
    } finally {
      // The HSS has one subscription for all of this server's watches of the same data.
      table.remove(this).stream()
          .filter(other -> query.overlaps(other.query))
          .forEach(other -> other.request(Task.RENEW));
    }
  }

  /** Notifications that overtake the first answer wait until the listener has had that. */
  void start(@Nullable Instant until) throws ShException {
    Stream.of(user.name(), user.wildcardedPsi(), user.wildcardedImpu())
        .filter(Objects::nonNull)
        .forEach(name -> table.add(this, name));
    try {
      ShResponse answer = subscribe();
      value.set(answer.data());
      if (until != null) {
        schedule(Task.EXPIRE, Duration.between(Instant.now(), until));
      }
      call(() -> listener.onStart(answer));
    } catch (ShException | RuntimeException failure) {
      stop();
      table.remove(this);
      throw failure;
    }
    release();
  }

  /** Takes a notification about {@code name}, if that may concern this watch. It never blocks. */
  boolean offer(String name, UserData news) {
    if (!value.concerns(news)) {
      return false;
    }
    synchronized (lock) {
      if (waiting.size() == MAX_WAITING) {
        waiting.removeFirst();
        due.add(Task.RENEW);
      }
      waiting.add(new Notice(news, name.equals(user.name())));
      wake();
    }
    return true;
  }

  void disconnected() {
    request(subscription.needsRenewalAfterLoss() ? Task.RENEW : Task.RECONNECT);
  }

  private void request(Task task) {
    synchronized (lock) {
      due.add(task);
      wake();
    }
  }

  private void schedule(Task task, Duration delay) {
    synchronized (lock) {
      if (!ended) {
        Future<?> timer =
            threads.schedule(() -> request(task), delay.toMillis(), TimeUnit.MILLISECONDS);
        Optional.ofNullable(timers.put(task, timer)).ifPresent(earlier -> earlier.cancel(false));
      }
    }
  }

  private void wake() {
    if (!running && !ended && !(waiting.isEmpty() && due.isEmpty())) {
      running = true;
      threads.execute(this::run);
    }
  }

  private void release() {
    synchronized (lock) {
      running = false;
      wake();
    }
  }

  /** Does what has gathered, and then leaves the thread to other watches. */
  private void run() {
    List<Notice> notices;
    Set<Task> tasks = EnumSet.noneOf(Task.class);
    synchronized (lock) {
      notices = List.copyOf(waiting);
      tasks.addAll(due);
      waiting.clear();
      due.clear();
    }
    try {
      for (Notice notice : notices) {
        switch (value.judge(notice.news(), notice.sameName())) {
          case PASS_ON -> passOn(notice.news());
          case PASS_ON_AND_END -> end(notice.news(), null);
          case READ_AGAIN -> tasks.add(Task.RENEW);
          case DROP -> {}
        }
      }
      if (tasks.contains(Task.EXPIRE)) {
        end(null, null);
      } else if (!ended && !tasks.isEmpty()) {
        catchUp(tasks.contains(Task.RENEW) ? Task.RENEW : Task.RECONNECT, notices);
      }
    } finally {
      release();
    }
  }

  private void catchUp(Task task, List<Notice> notices) {
    try {
      if (task == Task.RECONNECT) {
        subscription.reconnect();
        return;
      }
      UserData read = subscribe().data();
      if (value.differs(read)) {
        passOn(read);
      }
    } catch (ShException failure) {
      Optional<UserData> deletion =
          failure.is(ResultCode.SUBS_DATA_ABSENT)
              ? value.deletion()
              : notices.stream()
                  .map(Notice::news)
                  .filter(
                      news ->
                          failure.is(ResultCode.USER_UNKNOWN) && WatchedValue.deletesIdentity(news))
                  .findFirst();
      if (deletion.isPresent()) {
        end(deletion.get(), null);
      } else if (failure.result().filter(ResultCode::isPermanent).isPresent()) {
        end(null, failure);
      } else if (!ended) {
        call(() -> listener.onInterruption(failure));
        schedule(task, PAUSE_AFTER_FAILURE);
      }
    }
  }

  private ShResponse subscribe() throws ShException {
    ShResponse answer = subscription.renew();
    subscription.timeToRenewal(answer).ifPresent(delay -> schedule(Task.RENEW, delay));
    synchronized (lock) {
      answer
          .data()
          .wildcard()
          .filter(any -> !ended)
          .ifPresent(wildcard -> table.add(this, wildcard));
    }
    return answer;
  }

  private void passOn(UserData data) {
    if (!ended) {
      value.set(data);
      call(() -> listener.onValue(data));
    }
  }

  private void end(@Nullable UserData last, @Nullable ShException refusal) {
    if (stop()) {
      table.remove(this);
      if (last != null) {
        call(() -> listener.onValue(last));
      }
      call(() -> listener.onEnd(refusal));
    }
  }

  /** Gives false if the watch had ended before. */
  private boolean stop() {
    synchronized (lock) {
      boolean first = !ended;
      ended = true;
      timers.values().forEach(timer -> timer.cancel(false));
      return first;
    }
  }

  private void call(Runnable callback) {
    try {
      callback.run();
    } catch (RuntimeException | Error thrown) {
      LOG.log(System.Logger.Level.WARNING, "The listener of a watch has thrown.", thrown);
    }
  }
}
