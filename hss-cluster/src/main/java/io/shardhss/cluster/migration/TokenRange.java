package io.shardhss.cluster.migration;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.store.Store;
import java.util.List;
import java.util.stream.IntStream;

/** One of {@code count} equal parts of Cassandra's ring. The migration goes part by part. */
record TokenRange(int number, int count) {
  /** A power of two. The stored {@link VerifiedRanges} depend on it. */
  private static final int PARTS = 64;

  /** Under any partitioner but the usual one, the whole ring is one part. */
  static List<TokenRange> of(Store store) {
    String partitioner =
        store
            .prepare("SELECT partitioner FROM system.local")
            .one()
            .join()
            .orElseThrow()
            .getString(0);
    int count = requireNonNull(partitioner).endsWith("Murmur3Partitioner") ? PARTS : 1;
    return IntStream.range(0, count).mapToObj(number -> new TokenRange(number, count)).toList();
  }

  /** The clause that keeps a SELECT within this part. */
  String where(String partitionKey) {
    if (count == 1) {
      return "";
    }
    long width = Long.divideUnsigned(-1, count) + 1;
    long first = Long.MIN_VALUE + number * width;
    return " WHERE token(%1$s) >= %2$s AND token(%1$s) <= %3$s"
        .formatted(partitionKey, first, first + width - 1);
  }
}
