package io.shardhss.cluster.directory;

import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.saga.ServingIndex;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Page;
import java.util.Optional;

/**
 * Enters the subscribers of a migrated keyspace into the lists of their S-CSCFs and MMEs, which
 * schema 2 lacked. It goes on where it was stopped.
 */
public final class ServingListBackfill {

  /** Its value is the last subscriber that is done. */
  private static final String FACT = "unlisted-after";

  private static final int PAGE = 1000;

  private final Facts facts;
  private final ServingIndex serving;

  private boolean finished;

  public ServingListBackfill(Store store, ServingIndex serving) {
    this.facts = new Facts(store);
    this.serving = serving;
  }

  public static void require(Store store) {
    new Facts(store).establish(FACT, "");
  }

  /** Enters one page of subscribers, and says whether there was one. Blocks. */
  public boolean advance() {
    Optional<String> after = finished ? Optional.empty() : facts.find(FACT);
    after.ifPresent(this::enterPage);
    finished = after.isEmpty();
    return !finished;
  }

  private void enterPage(String after) {
    Page<SubscriberId> page = serving.index().page(after, PAGE).join();
    page.items().forEach(id -> serving.update(id).join());
    facts.replace(FACT, after, page.next());
  }
}
