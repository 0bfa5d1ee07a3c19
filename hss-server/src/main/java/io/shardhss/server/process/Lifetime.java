package io.shardhss.server.process;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.async.Pause;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parts of a running command, which are closed in reverse on a signal or on a failure. */
public final class Lifetime {
  private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(90);

  private final Deque<AutoCloseable> parts = new ArrayDeque<>();

  /** Holds the sentence for a failure, and nothing for an orderly end. */
  private final CompletableFuture<Optional<String>> end = new CompletableFuture<>();

  private volatile boolean incomplete;

  /** Unwinds a start that the end has overtaken. */
  private static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private Lifetime() {}

  /** Starts, waits for the end, and gives the exit status. After SIGTERM or Ctrl-C that is 0. */
  public static int run(Consumer<Lifetime> start, Consumer<String> complain) {
    return run(start, Lifetime::finish, complain);
  }

  /** Does one job, and ends. A signal makes it fail, with the sentence {@code stopped}. */
  public static int runOnce(Consumer<Lifetime> job, String stopped, Consumer<String> complain) {
    return run(job.andThen(Lifetime::finish), life -> life.fail(stopped), complain);
  }

  private static int run(
      Consumer<Lifetime> start, Consumer<Lifetime> onSignal, Consumer<String> complain) {
    Lifetime life = new Lifetime();
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  onSignal.accept(life);
                  Runtime.getRuntime()
                      .halt(
                          status
                              .completeOnTimeout(1, TIME_TO_STOP.toSeconds(), TimeUnit.SECONDS)
                              .join());
                }));
    life.end.thenAccept(failure -> failure.ifPresent(why -> haltIfStuck(why, status, complain)));
    try {
      start.accept(life);
    } catch (RuntimeException failure) {
      life.fail(explain(failure));
    }
    Optional<String> failure = life.end.join();
    life.closeParts();
    failure.ifPresent(complain);
    status.complete(failure.isPresent() || life.incomplete ? 1 : 0);
    return status.join();
  }

  /** A supervisor can replace a process only once it has exited. */
  private static void haltIfStuck(
      String failure, CompletableFuture<Integer> status, Consumer<String> complain) {
    Pause.of(TIME_TO_STOP)
        .thenRun(
            () -> {
              if (!status.isDone()) {
                complain.accept(failure);
                Runtime.getRuntime().halt(1);
              }
            });
  }

  public static String explain(Throwable failure) {
    LOG.debug("The command failed", failure);
    Throwable cause =
        failure instanceof CompletionException
            ? requireNonNullElse(failure.getCause(), failure)
            : failure;
    return requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }

  public <T extends AutoCloseable> T own(T part) {
    parts.push(part);
    return part;
  }

  public void finish() {
    end.complete(Optional.empty());
  }

  /** Makes the exit status 1, for a job that has reported its own failures. */
  public void markIncomplete() {
    incomplete = true;
  }

  /** Only the first reason to end counts. */
  public void fail(String sentence) {
    end.complete(Optional.of(sentence));
  }

  public boolean isEnding() {
    return end.isDone();
  }

  /** Waits for a step of the start, unless the end comes first. */
  public void waitUntil(BooleanSupplier done) {
    while (!isEnding() && !done.getAsBoolean()) {
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
    if (isEnding()) {
      throw new Overtaken();
    }
  }

  private void closeParts() {
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception failure) {
        LOG.warn("A part did not stop cleanly: {}.", explain(failure));
      }
    }
  }
}
