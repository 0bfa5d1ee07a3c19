package io.shardhss.cluster.journal;

import java.time.Instant;

/**
 * The state that a log's dropped entries have led to. What is kept of the log goes on from there.
 *
 * @param at the time of the last event that was dropped
 */
public record LogFloor<S>(Replayed<S> log, Instant at) {
  public long version() {
    return log.position().version();
  }
}
