package io.shardhss.cluster.entity;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.group.StoredItem;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.eventsourcing.Receipts;

/**
 * Estimates the bytes of heap that an entity takes, with its actor. The constants come from class
 * histograms, rounded up.
 */
final class Footprint {
  private static final int ACTOR = 3800;
  private static final int IDENTITY = 400;
  private static final int ITEM = 250;
  private static final int WATCHER = 800;
  private static final int RECEIPT = 28;
  private static final int DEVICE = 4000;
  private static final int CRITERION = 1000;

  private Footprint() {}

  static long of(AliasGroup group) {
    long bytes =
        ACTOR + (long) IDENTITY * group.members().size() + of(group.watchers(), group.receipts());
    for (StoredItem item : group.items().values()) {
      // One letter beyond Latin-1 doubles a whole string.
      int length = item.data().content().length();
      bytes +=
          ITEM * (1L + item.data().namespaces().size())
              + (item.data().bytes() == length ? length : 2L * length);
    }
    return bytes;
  }

  static long of(Subscriber subscriber) {
    return ACTOR
        + (long) IDENTITY * subscriber.provisioning().current().identities().size()
        + (long) DEVICE * subscriber.packetCore().devices().size()
        + (long) ITEM
            * (subscriber.ims().registrations().size() + subscriber.provisioning().retired().size())
        + subscriber.ims().registrations().stream()
            .mapToLong(one -> 2L * one.context().restorationBytes())
            .sum()
        + CRITERION
            * subscriber.settings().profiles().values().stream()
                .mapToLong(profile -> profile.filterCriteria().size())
                .sum()
        + of(subscriber.watchers(), subscriber.sh().receipts());
  }

  private static long of(Watchers watchers, Receipts receipts) {
    return (long) WATCHER * watchers.all().size() + (long) RECEIPT * receipts.all().size();
  }
}
