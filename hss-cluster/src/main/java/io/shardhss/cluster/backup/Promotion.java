package io.shardhss.cluster.backup;

import io.shardhss.cluster.fencing.LeaseTable;
import io.shardhss.cluster.store.Sites;
import io.shardhss.cluster.store.Store;
import java.time.Clock;

/** Makes a standby site the one that serves. It blocks, and can be repeated. */
public final class Promotion {
  /** The standby may not have heard of the last terms, though it has their entries. */
  private static final long UNSEEN_TERMS = 1000;

  private Promotion() {}

  /** Says false, and changes nothing, if the site is the one that serves already. */
  public static boolean run(Store store, Clock clock) {
    Sites sites = new Sites(store);
    if (sites.isActive()) {
      return false;
    }
    new LeaseTable(store).requireNone();
    long term =
        store.prepare("SELECT term FROM $.shards").all().join().stream()
            .mapToLong(row -> row.getLong(0))
            .max()
            .orElse(0);
    RestoreTarget.resumeAfterLoss(store, term + UNSEEN_TERMS, clock.instant());
    sites.activate();
    return true;
  }
}
