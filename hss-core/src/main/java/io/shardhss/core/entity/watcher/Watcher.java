package io.shardhss.core.entity.watcher;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Topic;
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
   * @param serial the entity's count of changes when the debt arose
   * @param last the news with which the subscription ends; absent when the current value is owed
   */
  public record Debt(long serial, @Nullable Datum last) {}

  public Subscription.Key key() {
    return subscription.key();
  }

  public Topic topic() {
    return key().topic();
  }

  /** Whether the subscription has ended, and only its last notification remains. */
  public boolean isEnding() {
    return debt != null && debt.last() != null;
  }

  public boolean isOwedADeletion() {
    return debt != null && debt.last() instanceof Datum.Deleted;
  }
}
