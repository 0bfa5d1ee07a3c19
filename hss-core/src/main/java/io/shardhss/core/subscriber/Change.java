package io.shardhss.core.subscriber;

import java.time.Instant;

/**
 * A change that has begun and is not finished. Whoever finds one can carry it to its end.
 *
 * @param deadline the time from which anyone may abort it, unless it is committed
 * @param after what it is to bring about; its groups and secrets are known once it is committed
 */
public record Change(
    long revision, Phase phase, Instant deadline, Provisioned before, Provisioned after) {

  /** A change is decided once, in the subscriber's log. */
  public enum Phase {
    BEGUN,
    COMMITTED,
    ABORTED
  }

  Change decided(Phase decision, Provisioned result) {
    return new Change(revision, decision, deadline, before, result);
  }
}
