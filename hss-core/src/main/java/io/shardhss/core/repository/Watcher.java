package io.shardhss.core.repository;

import org.jspecify.annotations.Nullable;

/**
 * A subscription, and what its server has yet to be told.
 *
 * @param debt absent while the server holds the latest value
 */
public record Watcher(Subscription subscription, @Nullable Debt debt) {

  /**
   * A notification that is owed. A newer debt replaces an older one.
   *
   * @param serial the group's count of changes when the debt arose
   */
  public record Debt(long serial, Kind kind, SequenceNumber sequence) {}

  /** What a debt is for. The subscription ends with any but the first. */
  public enum Kind {
    DATA_CHANGED,
    DATA_REMOVED,
    IDENTITY_DELETED
  }

  public Subscription.Key key() {
    return subscription.key();
  }

  /** Whether the subscription has ended, and only its last notification remains. */
  boolean isEnding() {
    return debt != null && debt.kind() != Kind.DATA_CHANGED;
  }

  Watcher owed(@Nullable Debt newDebt) {
    return new Watcher(subscription, newDebt);
  }
}
