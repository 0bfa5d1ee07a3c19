package io.shardhss.cluster.directory;

import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.saga.ServingIndex;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Page;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Enters the subscribers of a migrated keyspace into the lists of their S-CSCFs and MMEs, which
 * schema 2 lacked. It works in the background, and goes on where it was stopped.
 */
public final class ServingListBackfill implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServingListBackfill.class);

  /** Its value is the last subscriber that is done. */
  private static final String FACT = "unlisted-after";

  private static final int PAGE = 1000;
  private static final Duration LOOK_EVERY = Duration.ofSeconds(5);

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "backfill"));
  private final Facts facts;
  private final ServingIndex serving;

  /** Only the node whose turn it is does the work. */
  public ServingListBackfill(Store store, ServingIndex serving, BooleanSupplier hasTurn) {
    this.facts = new Facts(store);
    this.serving = serving;
    if (facts.find(FACT).isPresent()) {

      thread.scheduleWithFixedDelay(
          () -> work(hasTurn), 0, LOOK_EVERY.toSeconds(), TimeUnit.SECONDS);
    }
  }

  public static void require(Store store) {
    new Facts(store).establish(FACT, "");
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void work(BooleanSupplier hasTurn) {
    try {
      while (hasTurn.getAsBoolean() && !thread.isShutdown()) {
        facts.find(FACT).ifPresentOrElse(this::enterPage, thread::shutdown);
      }
    } catch (RuntimeException failure) {
      LOG.debug("The lists of S-CSCFs and MMEs will be filled later.", failure);
    }
  }

  private void enterPage(String after) {
    Page<SubscriberId> page = serving.index().page(after, PAGE).join();
    page.items().forEach(id -> serving.update(id).join());
    facts.replace(FACT, after, page.next());
  }
}
