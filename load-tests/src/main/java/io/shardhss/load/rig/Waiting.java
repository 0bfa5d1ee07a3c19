package io.shardhss.load.rig;

import io.shardhss.core.model.async.Pause;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for a condition, for a limited time. */
public final class Waiting {
  private Waiting() {}

  /** Says whether the condition came true. */
  public static boolean until(Duration limit, BooleanSupplier condition) {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      pause(Duration.ofMillis(100));
    }
    return true;
  }

  public static void pause(Duration length) {
    Pause.of(length).join();
  }
}
