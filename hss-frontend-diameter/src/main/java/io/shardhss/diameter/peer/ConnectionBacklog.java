package io.shardhss.diameter.peer;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.channel.Channel;
import io.shardhss.core.model.value.Done;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one connection whose answers have not left yet, and the bytes of both. While it
 * is full, nothing is read.
 */
final class ConnectionBacklog {
  private static final int MAX_REQUESTS = 8192;
  private static final int MAX_BYTES = 8 << 20;

  /** All connections together may hold this much. Beyond it, each is kept to a small share. */
  private static final long BUDGET = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

  private static final int SMALL_SHARE = 64 << 10;
  private static final AtomicLong SPENT = new AtomicLong();

  private final Channel channel;
  private final AtomicLong bytes = new AtomicLong();
  private int requests;
  private @Nullable CompletableFuture<Done> emptied;

  ConnectionBacklog(Channel channel) {
    this.channel = channel;
  }

  void add(int requestBytes) {
    requests++;
    spend(requestBytes);
    regulate();
  }

  /** Counts an answer. Only this and {@link #isOverdrawn} are called from other threads. */
  void spend(int more) {
    bytes.addAndGet(more);
    SPENT.addAndGet(more);
  }

  boolean isOverdrawn() {
    return SPENT.get() > BUDGET && bytes.get() > SMALL_SHARE;
  }

  void remove(int requestAndAnswerBytes) {
    requests--;
    spend(-requestAndAnswerBytes);
    regulate();
    if (requests == 0 && emptied != null) {
      emptied.complete(Done.DONE);
    }
  }

  /** Ends when the backlog is empty for the first time from now on. */
  CompletableFuture<Done> whenEmpty() {
    if (emptied == null || emptied.isDone()) {
      emptied = new CompletableFuture<>();
    }
    return requests == 0 ? completedFuture(Done.DONE) : emptied;
  }

  private void regulate() {
    channel
        .config()
        .setAutoRead(requests < MAX_REQUESTS && bytes.get() < MAX_BYTES && !isOverdrawn());
  }
}
