package io.shardhss.core.model.async;

import java.time.Duration;

/** How far the clocks of two nodes may differ. Erasure and backup rely on it. */
public final class ClockSkew {
  public static final Duration MAX = Duration.ofSeconds(1);

  private ClockSkew() {}
}
