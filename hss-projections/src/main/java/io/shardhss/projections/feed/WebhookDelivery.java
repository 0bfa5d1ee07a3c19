package io.shardhss.projections.feed;

import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.settings.Webhook;
import io.shardhss.core.procedure.history.feed.ChangeFeed;
import io.shardhss.core.procedure.history.feed.FeedCursor;
import io.shardhss.core.procedure.history.feed.FeedItem;
import io.shardhss.core.procedure.history.feed.FeedPage;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Pushes the feed to one webhook, on a thread of its own. It moves on only once the receiver has
 * taken a page, so each change first arrives in its order, even if two nodes push for a moment.
 */
final class WebhookDelivery implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(WebhookDelivery.class);
  private static final int PAGE = 500;
  private static final Duration POLL_EVERY = Duration.ofMillis(500);
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(30);

  private final String name;
  private final Webhook webhook;
  private final WebhookPorts ports;
  private final Consumer<String> outcomes;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private @Nullable FeedCursor cursor;
  private Optional<String> secret = Optional.empty();
  private Duration retry = FIRST_RETRY;

  /** The time of the oldest item that the receiver has yet to take. */
  private volatile @Nullable Instant waitingSince;

  /** {@code outcomes} is told of each request: {@code delivered}, {@code gap} or {@code failed}. */
  WebhookDelivery(String name, Webhook webhook, WebhookPorts ports, Consumer<String> outcomes) {
    this.name = name;
    this.webhook = webhook;
    this.ports = ports;
    this.outcomes = outcomes;
  }

  Webhook webhook() {
    return webhook;
  }

  double backlogSeconds() {
    Instant since = waitingSince;
    return since == null
        ? 0
        : Duration.between(since, ports.feed().clock().instant()).toMillis() / 1000.0;
  }

  /** A request that is under way still ends. */
  void stop() {
    stopping.countDown();
  }

  @Override
  public void run() {
    while (stopping.getCount() > 0) {
      Duration pause;
      try {
        pause = step();
      } catch (RuntimeException failure) {
        if (UnavailableException.behind(failure).isEmpty() && stopping.getCount() > 0) {
          LOG.error("Webhook {} cannot be served", name, failure);
        }
        pause = FIRST_RETRY;
      }
      try {
        stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException ending) {
        Thread.currentThread().interrupt();
        return;
      }
    }
  }

  /**
   * Each attempt reads its page anew, so it sends nothing that has been erased. Gives the pause
   * before the next.
   */
  private Duration step() {
    ChangeFeed feed = ports.feed();
    String row = "webhook:" + name + ":" + webhook.since();
    FeedCursor after =
        cursor != null
            ? cursor
            : ports
                .cursors()
                .find(row)
                .orElseGet(() -> feed.at(webhook.since().minus(ClockSkew.MAX)));
    Outcome<FeedPage> read = feed.read(after, PAGE);
    boolean gap = read instanceof Outcome.Refused;
    FeedPage page =
        (gap ? feed.read(feed.oldest(), PAGE) : read)
            .fold(
                found -> found,
                refusal -> {
                  throw UnavailableException.nothingHappened(refusal.detail());
                });
    List<FeedItem> wanted =
        page.items().stream()
            .filter(item -> webhook.kinds().contains(item.change().kind()))
            .toList();
    if (gap || !wanted.isEmpty()) {
      waitingSince = gap ? after.time() : wanted.get(0).change().at();
      if (!post(new FeedPage(wanted, page.next()), gap)) {
        Duration pause = retry;
        retry = Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
        return pause;
      }
    }
    cursor = page.next();
    boolean more = page.items().size() == PAGE;
    waitingSince = more ? page.next().time() : null;
    if (!page.next().equals(after)) {
      ports.cursors().put(row, page.next());
    }
    return more ? Duration.ZERO : POLL_EVERY;
  }

  /** Of the failures in a row only the first is logged. */
  private boolean post(FeedPage page, boolean gap) {
    secret = secret.or(() -> ports.webhooks().open(name, webhook));
    Optional<String> failure =
        secret
            .map(key -> ports.channel().post(webhook.url(), key, page, gap))
            .orElse(Optional.of("its secret is gone; store the webhook again, with a secret"));
    if (failure.isPresent()) {
      outcomes.accept("failed");
      if (retry.equals(FIRST_RETRY)) {
        LOG.warn(
            "Webhook {} has not taken its changes, and is tried again until it does: {}.",
            name,
            failure.get());
      }
      return false;
    }
    outcomes.accept(gap ? "gap" : "delivered");
    if (gap) {
      LOG.warn(
          "Webhook {} may have missed changes, which have expired or belong to an earlier feed.",
          name);
    }
    retry = FIRST_RETRY;
    return true;
  }
}
