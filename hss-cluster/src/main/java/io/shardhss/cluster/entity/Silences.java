package io.shardhss.cluster.entity;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Gives up on the shards that say nothing while a member is unreachable. Their requests would
 * otherwise fill every connection's backlog, and hold up the shards that are well.
 */
final class Silences {
  static final Duration TOO_LONG = Duration.ofSeconds(1);

  private final LongSupplier nanos;
  private final List<Shard> shards = Stream.generate(Shard::new).limit(Shards.COUNT).toList();

  private record Awaited(CompletableFuture<?> reply, long since) {}

  private static final class Shard {
    final Set<Awaited> awaited = ConcurrentHashMap.newKeySet();

    volatile long heard;
    volatile boolean silent;
  }

  Silences(LongSupplier nanos) {
    this.nanos = nanos;
    shards.forEach(shard -> shard.heard = nanos.getAsLong());
  }

  boolean isSilent(int shard) {
    return shards.get(shard).silent;
  }

  /** The future is cancelled if its shard is given up. */
  void await(int shard, CompletableFuture<?> reply) {
    Awaited awaited = new Awaited(reply, nanos.getAsLong());
    shards.get(shard).awaited.add(awaited);
    reply.whenComplete((value, failure) -> shards.get(shard).awaited.remove(awaited));
  }

  void heardFrom(int number) {
    Shard shard = shards.get(number);
    shard.heard = nanos.getAsLong();
    shard.silent = false;
  }

  void review(boolean memberUnreachable) {
    long limit = nanos.getAsLong() - TOO_LONG.toNanos();
    for (Shard shard : shards) {
      shard.silent =
          memberUnreachable
              && shard.heard - limit < 0
              && (shard.silent
                  || shard.awaited.stream().anyMatch(awaited -> awaited.since() - limit < 0));
      if (shard.silent) {
        shard.awaited.forEach(awaited -> awaited.reply().cancel(false));
      }
    }
  }
}
