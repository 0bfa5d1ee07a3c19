package io.shardhss.http.server;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Map;
import java.util.function.LongSupplier;

/** A rate limit for each key. It remembers 100,000 keys at most. */
public final class TokenBuckets<K> {
  private static final int MAX_KEYS = 100_000;

  private final long interval;
  private final long depth;
  private final LongSupplier nanos;

  /** For each key, the time at which its bucket is full again. */
  private final Map<K, Long> fullAt;

  /** A token comes in each {@code interval}, and a bucket holds {@code burst} of them. */
  public TokenBuckets(Duration interval, int burst, LongSupplier nanos) {
    this.interval = interval.toNanos();
    this.depth = this.interval * burst;
    this.nanos = nanos;
    fullAt =
        Caffeine.newBuilder()
            .maximumSize(MAX_KEYS)
            .expireAfterWrite(Duration.ofNanos(depth))
            .ticker(nanos::getAsLong)
            .executor(Runnable::run)
            .<K, Long>build()
            .asMap();
  }

  /** Its bursts last for some {@code seconds}. */
  public static <K> TokenBuckets<K> perSecond(int rate, int seconds) {
    return new TokenBuckets<>(
        Duration.ofSeconds(1).dividedBy(rate), rate * seconds, System::nanoTime);
  }

  /** Takes a token, if there is one. */
  public synchronized boolean take(K key) {
    long now = nanos.getAsLong();
    long debt = Math.max(0, fullAt.getOrDefault(key, now) - now) + interval;
    if (debt <= depth) {
      fullAt.put(key, now + debt);
    }
    return debt <= depth;
  }

  public synchronized void giveBack(K key) {
    fullAt.computeIfPresent(key, (same, time) -> time - interval);
  }
}
