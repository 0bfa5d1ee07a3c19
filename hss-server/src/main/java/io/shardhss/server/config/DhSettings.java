package io.shardhss.server.config;

import java.time.Duration;

/**
 * Whether a node leads application servers to other HSSs, in place of serving them itself.
 *
 * @param deadline the time that a proxy gives each HSS
 */
public record DhSettings(Mode mode, Duration deadline) {
  /** The two agents of TS 29.328 §6.5. */
  public enum Mode {
    OFF,
    REDIRECT,
    PROXY
  }
}
