package io.shardhss.shclient;

import org.jspecify.annotations.Nullable;

/**
 * Hears of watched data. A watch makes one call at a time. A listener may block, and may use the
 * client: that holds up no connection. What it throws is logged, and the watch goes on.
 */
@FunctionalInterface
public interface WatchListener {
  /** The data has this value, which is newer than all that came before. */
  void onValue(UserData data);

  /**
   * The subscription stands. This is the first call, made on the thread that began the watch. By
   * default it passes the current data to {@link #onValue}, if there is any.
   */
  default void onStart(ShResponse answer) {
    if (answer.data().document().isPresent()) {
      onValue(answer.data());
    }
  }

  /** The HSS could not be asked, so the last value may be out of date. The watch keeps trying. */
  default void onInterruption(ShException cause) {}

  /**
   * The watch has ended, other than by being closed.
   *
   * @param refusal why the HSS no longer takes the subscription; null if the data or the identity
   *     was deleted, the one notification has come, or the time is up
   */
  default void onEnd(@Nullable ShException refusal) {}
}
