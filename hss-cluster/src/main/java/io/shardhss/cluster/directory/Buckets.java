package io.shardhss.cluster.directory;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.value.Page;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A sorted list whose rows are spread over partitions. */
record Buckets<T>(Reader<T> reader, Function<T, String> name) {
  /**
   * Stored data depends on it. Cassandra fails a read that passes 100,000 tombstones, so a list of
   * 25 million can be emptied at once.
   */
  static final int COUNT = 256;

  /** Reads one bucket. */
  interface Reader<T> {
    CompletableFuture<List<T>> read(int bucket, String after, int limit);
  }

  CompletableFuture<Page<T>> page(String after, int limit) {
    return page(after, limit, 8 + 4 * limit / COUNT);
  }

  /** Up to {@code limit} from each bucket. */
  CompletableFuture<List<List<T>>> read(String after, int limit) {
    return Futures.all(
        IntStream.range(0, COUNT).boxed().toList(), bucket -> reader.read(bucket, after, limit));
  }

  /**
   * Takes a few rows from each bucket, and more if some bucket may have further ones for the page.
   */
  private CompletableFuture<Page<T>> page(String after, int limit, int fromEach) {
    return read(after, fromEach)
        .thenCompose(
            buckets -> {
              Page<T> page =
                  Page.of(
                      buckets.stream().flatMap(List::stream).distinct().toList(),
                      name,
                      after,
                      limit);
              Set<T> shown = Set.copyOf(page.items());
              boolean cutShort =
                  buckets.stream()
                      .anyMatch(
                          some ->
                              some.size() == fromEach && shown.contains(some.get(fromEach - 1)));
              return cutShort
                  ? page(after, limit, Math.min(4 * fromEach, limit + 1))
                  : completedFuture(page);
            });
  }
}
