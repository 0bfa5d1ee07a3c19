package io.shardhss.core.model.async;

import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Waiting, as a future. */
public final class Pause {
  private Pause() {}

  public static CompletableFuture<Done> of(Duration length) {
    return new CompletableFuture<Done>()
        .completeOnTimeout(Done.DONE, length.toMillis(), TimeUnit.MILLISECONDS);
  }
}
