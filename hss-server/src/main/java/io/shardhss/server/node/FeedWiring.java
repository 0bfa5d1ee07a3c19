package io.shardhss.server.node;

import io.micrometer.core.instrument.Gauge;
import io.shardhss.cluster.entity.ChangeSink;
import io.shardhss.cluster.feed.CassandraFeedStore;
import io.shardhss.cluster.feed.ChangeOutbox;
import io.shardhss.cluster.feed.CursorTable;
import io.shardhss.cluster.feed.OutboxTable;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.procedure.history.feed.ChangeFeed;
import io.shardhss.core.procedure.history.feed.Webhooks;
import io.shardhss.http.api.FeedRoutes;
import io.shardhss.http.server.Routes;
import io.shardhss.http.webhook.HttpWebhookChannel;
import io.shardhss.projections.Projections;
import io.shardhss.projections.feed.FeedProjection;
import io.shardhss.projections.feed.NoteVerifier;
import io.shardhss.projections.feed.WebhookDispatcher;
import io.shardhss.projections.feed.WebhookPorts;
import io.shardhss.server.config.Configuration;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Connects the parts of the change feed: the outbox, the projection, the routes and the webhooks.
 */
final class FeedWiring {
  private static final Logger LOG = LoggerFactory.getLogger(FeedWiring.class);
  private static final Duration LOOK_AT_WEBHOOKS_EVERY = Duration.ofMillis(500);

  private final Store store;
  private final Clock clock;
  private final boolean hostsEntities;
  private final CassandraFeedStore items;
  private final Optional<ChangeFeed> feed;

  /**
   * Call it before the node joins. A node without the setting notes no changes, so it ends a feed
   * that others run.
   */
  FeedWiring(Configuration config, Store store, Clock clock) {
    this.store = store;
    this.clock = clock;
    hostsEntities = config.cluster().hostsEntities();
    items = new CassandraFeedStore(store);
    feed = config.changes().map(retention -> new ChangeFeed(items, retention, clock));
    if (feed.isPresent()) {
      items.beginIfNone(clock);
    } else if (hostsEntities && CassandraFeedStore.interrupt(store)) {
      LOG.warn("This node lacks the setting changes.retention, and has ended the change feed.");
    }
  }

  Optional<ChangeSink> sink() {
    return feed.map(on -> new ChangeOutbox(store, clock));
  }

  void addTo(Routes routes, Services services, Vault vault) {
    new FeedRoutes(feed, webhooks(services, vault)).addTo(routes);
  }

  /** The leader serves the webhooks. Two leaders for a moment only repeat some changes. */
  void start(
      Member member,
      Services services,
      Vault vault,
      Projections projections,
      Monitoring monitoring,
      Consumer<AutoCloseable> owner) {
    Optional<WebhookDispatcher> dispatcher =
        feed.map(
            on ->
                new WebhookDispatcher(
                    new WebhookPorts(
                        on,
                        new CursorTable(store),
                        webhooks(services, vault),
                        new HttpWebhookChannel(HttpWebhookChannel.DEADLINE, clock)),
                    monitoring.meters()));
    Gauge.builder(
            "hss.webhooks.longest.backlog.seconds",
            () -> dispatcher.map(WebhookDispatcher::longestBacklogSeconds).orElse(0.0))
        .description("The longest backlog of the webhooks that this node serves.")
        .register(monitoring.meters());
    dispatcher.ifPresent(
        running -> {
          owner.accept(running);
          member.every(
              LOOK_AT_WEBHOOKS_EVERY,
              () ->
                  running.serve(
                      member.leadsTheFeed() ? services.settings().get().webhooks() : Map.of()));
        });
    feed.ifPresent(
        on ->
            owner.accept(new BackgroundTask("feed-guard", member::missesChanges, this::interrupt)));
    if (feed.isPresent() && hostsEntities) {
      FeedProjection projection =
          new FeedProjection(
              new OutboxTable(store),
              items,
              new NoteVerifier(
                  member.shards().journal(), services.entities(), services.directory()),
              feed.get().retention(),
              member::missesChanges,
              clock);
      member.gone().thenRun(projection::close);
      projection.startIn(projections);
    }
  }

  private boolean interrupt() {
    if (CassandraFeedStore.interrupt(store)) {
      LOG.warn("The change feed has ended, until every node has the setting changes.retention.");
    }
    return false;
  }

  private Webhooks webhooks(Services services, Vault vault) {
    return new Webhooks(services.entities(), services.settings()::refresh, vault, clock);
  }
}
