package io.shardhss.cluster.journal;

import io.shardhss.core.entity.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Reports the ends of writes in waves, while many are under way. All that follows a write, up to
 * the client's next request, then shares its thread switches and system calls. A lone write is
 * reported at once.
 */
final class Waves {
  /** A wave leaves once it is one in so many of all writes. */
  private static final int SHARE = 4;

  /** Fewer writes than this are not worth the wait. */
  static final int MANY = 16;

  private final Executor soon;
  private List<Runnable> ended = new ArrayList<>();
  private int underWay;

  /** {@code soon} runs a task after a moment, for a wave that slow writes keep waiting. */
  Waves(Executor soon) {
    this.soon = soon;
  }

  <T> CompletableFuture<T> join(CompletableFuture<T> write) {
    synchronized (this) {
      underWay++;
    }
    CompletableFuture<T> result = new CompletableFuture<>();
    write.whenComplete(
        (value, failure) ->
            add(() -> Futures.settle(result, value, failure)).forEach(Runnable::run));
    return result;
  }

  private synchronized List<Runnable> add(Runnable report) {
    List<Runnable> wave = ended;
    wave.add(report);
    if (underWay < MANY || wave.size() * SHARE >= underWay) {
      return take(wave);
    }
    if (wave.size() == 1) {
      soon.execute(() -> take(wave).forEach(Runnable::run));
    }
    return List.of();
  }

  @SuppressWarnings("ReferenceEquality") // A wave that has left is no longer the one that gathers.
  private synchronized List<Runnable> take(List<Runnable> wave) {
    if (wave != ended) {
      return List.of();
    }
    ended = new ArrayList<>();
    underWay -= wave.size();
    return wave;
  }
}
