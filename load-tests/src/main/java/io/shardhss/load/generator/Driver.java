package io.shardhss.load.generator;

import io.shardhss.diameter.wire.Result;

/**
 * Decides what the generator sends next, and hears what comes of it. It is called on the
 * generator's thread.
 */
interface Driver {
  /** Sends whatever is due. */
  void drive(long now);

  void answered(Generator.Asked request, Result result, Frame answer, long now);

  default void notified(int watcher, Frame notification, long now) {}

  /** Whether it has nothing more to send, and waits for nothing but answers. */
  boolean isDone(long now);
}
