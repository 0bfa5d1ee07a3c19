package io.shardhss.core.model.async;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.value.Done;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ways to run asynchronous steps. */
public final class Futures {
  /** How many of its steps {@link #each} has under way at a time. */
  private static final int WIDTH = 32;

  private Futures() {}

  /** Begins all at once, and gives the results in the items' order. */
  public static <T, R> CompletableFuture<List<R>> all(
      Collection<T> items, Function<T, CompletableFuture<R>> step) {
    List<CompletableFuture<R>> begun = items.stream().map(step).toList();
    return CompletableFuture.allOf(begun.toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> begun.stream().map(CompletableFuture::join).toList());
  }

  /** Runs a step for each item, some at a time. */
  public static <T> CompletableFuture<Done> each(
      Collection<T> items, Function<T, CompletableFuture<?>> step) {
    return inBatches(
        items,
        some ->
            CompletableFuture.allOf(some.stream().map(step).toArray(CompletableFuture<?>[]::new)));
  }

  /** Runs a step for some items at a time, one batch after another. */
  public static <T> CompletableFuture<Done> inBatches(
      Collection<T> items, Function<List<T>, CompletableFuture<?>> step) {
    List<T> all = List.copyOf(items);
    CompletableFuture<Done> done = completedFuture(Done.DONE);
    for (int from = 0; from < all.size(); from += WIDTH) {
      List<T> some = all.subList(from, Math.min(from + WIDTH, all.size()));
      done = done.thenCompose(before -> step.apply(some).thenApply(ended -> before));
    }
    return done;
  }

  /** A step that throws gives a failed future. */
  public static <R> CompletableFuture<R> attempt(Supplier<CompletableFuture<R>> step) {
    try {
      return step.get();
    } catch (RuntimeException failure) {
      return CompletableFuture.failedFuture(failure);
    }
  }

  /**
   * Ends a future as another has ended. A failure is passed on as it is, without the cost of a
   * stack trace.
   */
  public static <R> void settle(CompletableFuture<R> future, R value, @Nullable Throwable failure) {
    if (failure == null) {
      future.complete(value);
    } else {
      future.completeExceptionally(failure);
    }
  }

  /** Tries one after another, until one gives something. */
  public static <T, R> CompletableFuture<Optional<R>> first(
      List<T> items, Function<T, CompletableFuture<Optional<R>>> step) {
    CompletableFuture<Optional<R>> found = completedFuture(Optional.empty());
    for (T item : items) {
      found =
          found.thenCompose(
              earlier -> earlier.isPresent() ? completedFuture(earlier) : step.apply(item));
    }
    return found;
  }
}
