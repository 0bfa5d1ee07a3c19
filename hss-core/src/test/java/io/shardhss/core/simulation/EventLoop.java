package io.shardhss.core.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A virtual clock, and the tasks that are due on it. Exactly one task runs at a time, so a run
 * depends on nothing but its seed.
 *
 * <p>Some procedures block. While one does, its own thread runs the loop, and hands the loop to
 * another thread only if a second blocking procedure has to start or to go on.
 */
final class EventLoop {
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "simulation");
            thread.setDaemon(true);
            return thread;
          });

  private final Queue<Task> tasks = new PriorityQueue<>();
  private final Semaphore ended = new Semaphore(0);
  private Consumer<Throwable> onFailure;
  private long nanos;
  private long scheduled;

  /** It either runs an {@code action}, or {@code resumes} a thread that is blocked. */
  private record Task(long due, long order, Runnable action, boolean blocks, Semaphore resumes)
      implements Comparable<Task> {
    @Override
    public int compareTo(Task other) {
      return due != other.due ? Long.compare(due, other.due) : Long.compare(order, other.order);
    }
  }

  long nanos() {
    return nanos;
  }

  Instant now() {
    return START.plusNanos(nanos);
  }

  void after(Duration delay, Runnable action) {
    tasks.add(new Task(nanos + delay.toNanos(), scheduled++, action, false, null));
  }

  /** Starts a procedure that may call {@link #await}. */
  <T> CompletableFuture<T> blocking(Supplier<T> procedure) {
    CompletableFuture<T> result = new CompletableFuture<>();
    tasks.add(
        new Task(
            nanos, scheduled++, () -> result.completeAsync(procedure, Runnable::run), true, null));
    return result;
  }

  <T> T await(CompletableFuture<T> future) {
    if (!future.isDone()) {
      Semaphore self = new Semaphore(0);
      future.whenComplete(
          (value, failure) -> tasks.add(new Task(nanos, scheduled++, null, false, self)));
      drive(self);
    }
    return future.join();
  }

  /** Returns once no task is left. */
  void run(Consumer<Throwable> onFailure) {
    this.onFailure = onFailure;
    drive(null);
    ended.acquireUninterruptibly();
  }

  /** {@code self} is present in a thread that is blocked, which returns when it is resumed. */
  private void drive(Semaphore self) {
    for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
      nanos = task.due();
      if (task.resumes() == null && !(task.blocks() && self != null)) {
        execute(task);
      } else if (task.resumes() == self) {
        return;
      } else {
        handOver(task);
        if (self != null) {
          self.acquireUninterruptibly();
        }
        return;
      }
    }
    if (self != null) {
      throw new IllegalStateException("a procedure waits for something that never happens");
    }
    ended.release();
  }

  private void handOver(Task task) {
    if (task.resumes() != null) {
      task.resumes().release();
    } else {
      THREADS.execute(
          () -> {
            execute(task);
            drive(null);
          });
    }
  }

  private void execute(Task task) {
    try {
      task.action().run();
    } catch (Throwable failure) {
      onFailure.accept(failure);
    }
  }
}
