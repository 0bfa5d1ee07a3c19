package io.shardhss.diameter.overload;

import java.time.Duration;

/**
 * When a node counts as overloaded.
 *
 * @param window how many requests are worked on at a time
 * @param delay how long requests may keep having to wait for their turn
 */
public record OverloadSettings(int window, Duration delay) {
  public static final OverloadSettings USUAL =
      new OverloadSettings(
          Math.min(2048, 256 * Runtime.getRuntime().availableProcessors()), Duration.ofMillis(100));
}
