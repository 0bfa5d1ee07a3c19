package io.shardhss.diameter.peer;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.channel.Channel;
import io.shardhss.core.entity.Done;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one connection whose answers have not left yet. While it is full, nothing is
 * read.
 */
final class Backlog {
  static final int MAX_REQUESTS = 512;
  static final int MAX_BYTES = 4 << 20;

  private final Channel channel;
  private int requests;
  private int bytes;
  private @Nullable CompletableFuture<Done> emptied;

  Backlog(Channel channel) {
    this.channel = channel;
  }

  void add(int size) {
    change(1, size);
  }

  void remove(int size) {
    change(-1, -size);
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

  private void change(int moreRequests, int moreBytes) {
    requests += moreRequests;
    bytes += moreBytes;
    channel.config().setAutoRead(requests < MAX_REQUESTS && bytes < MAX_BYTES);
  }
}
