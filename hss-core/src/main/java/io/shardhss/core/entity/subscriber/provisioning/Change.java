package io.shardhss.core.entity.subscriber.provisioning;

import io.shardhss.core.entity.watcher.Subscription;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A change that has begun and is not finished. Whoever finds one can carry it to its end.
 *
 * @param deadline the time from which anyone may abort it, unless it is committed
 * @param after what it is to bring about; its groups and secrets are known once it is committed
 * @param told the watchers whom the subscriber tells that their identity is deleted
 * @param data the repository data that the groups are to get, if there is any
 */
public record Change(
    long revision,
    Phase phase,
    Instant deadline,
    Provisioned before,
    Provisioned after,
    Set<Subscription.Party> told,
    @Nullable ProvisionedData data) {

  /** A change is decided once, in the subscriber's log. */
  public enum Phase {
    BEGUN,
    COMMITTED,
    ABORTED
  }

  Change decided(Phase decision, Provisioned result, Set<Subscription.Party> nowTold) {
    return new Change(revision, decision, deadline, before, result, nowTold, data);
  }

  Change carrying(ProvisionedData items) {
    return new Change(revision, phase, deadline, before, after, told, items);
  }
}
