package io.shardhss.cluster.entity;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * This node's calls that await their replies. Each is given up at its deadline, or sooner if its
 * shard says nothing while a member is unreachable: its calls would otherwise hold up the shards
 * that are well.
 */
final class Calls {
  static final Duration TOO_LONG = Duration.ofSeconds(1);
  private final LongSupplier nanos;
  private final long deadline;
  private final AtomicLong ids = new AtomicLong();
  private final Map<Long, Awaited> awaited = new ConcurrentHashMap<>();
  private final AtomicLongArray heard = new AtomicLongArray(Shards.COUNT);
  private volatile Set<Integer> silent = Set.of();

  private record Awaited(int shard, long since, Consumer<@Nullable Reply> caller) {}

  Calls(LongSupplier nanos, Duration deadline) {
    this.nanos = nanos;
    this.deadline = deadline.toNanos();
    IntStream.range(0, Shards.COUNT).forEach(shard -> heard.set(shard, nanos.getAsLong()));
  }

  boolean isSilent(int shard) {
    return silent.contains(shard);
  }

  /** Gives the call's id. The caller is told once: the reply, or null if the call is given up. */
  long open(int shard, Consumer<@Nullable Reply> caller) {
    long id = ids.incrementAndGet() * Shards.COUNT + shard;
    awaited.put(id, new Awaited(shard, nanos.getAsLong(), caller));
    return id;
  }

  /**
   * Even a late answer shows that its shard lives. A call that could not be sent is answered too,
   * but not by its shard.
   */
  void close(CallAnswer answer) {
    if (!(answer.reply() instanceof Reply.Unavailable)) {
      heard.lazySet((int) (answer.id() % Shards.COUNT), nanos.getAsLong());
    }
    Awaited call = awaited.remove(answer.id());
    if (call != null) {
      call.caller().accept(answer.reply());
    }
  }

  void review(boolean memberUnreachable) {
    long now = nanos.getAsLong();
    long limit = now - TOO_LONG.toNanos();
    Set<Integer> given =
        memberUnreachable
            ? Stream.concat(
                    silent.stream(),
                    awaited.values().stream()
                        .filter(call -> call.since() - limit < 0)
                        .map(Awaited::shard))
                .filter(shard -> heard.get(shard) - limit < 0)
                .collect(Collectors.toUnmodifiableSet())
            : Set.of();
    silent = given;
    giveUp(call -> now - call.since() > deadline || given.contains(call.shard()));
  }

  void giveUpAll() {
    giveUp(call -> true);
  }

  private void giveUp(Predicate<Awaited> which) {
    awaited.forEach(
        (id, call) -> {
          if (which.test(call) && awaited.remove(id) != null) {
            call.caller().accept(null);
          }
        });
  }
}
