package io.shardhss.projections.feed;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.shardhss.core.model.settings.Webhook;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps one {@link WebhookDelivery} running for each webhook that this node is to serve, and shows
 * their backlogs.
 */
public final class WebhookDispatcher implements AutoCloseable {
  private final WebhookPorts ports;
  private final MeterRegistry meters;
  private final Map<String, Running> running = new ConcurrentHashMap<>();
  private boolean closed;

  private record Running(WebhookDelivery delivery, Gauge backlog) {}

  public WebhookDispatcher(WebhookPorts ports, MeterRegistry meters) {
    this.ports = ports;
    this.meters = meters;
  }

  /**
   * Serves these webhooks and no others. One that has been replaced starts afresh, and so is tried
   * at once. It does not block.
   */
  public synchronized void serve(Map<String, Webhook> webhooks) {
    Map.copyOf(running)
        .forEach(
            (name, one) -> {
              if (!one.delivery().webhook().equals(webhooks.get(name))) {
                one.delivery().stop();
                meters.remove(one.backlog());
                running.remove(name);
              }
            });
    if (!closed) {
      webhooks.forEach(
          (name, webhook) -> running.computeIfAbsent(name, unused -> start(name, webhook)));
    }
  }

  public double longestBacklogSeconds() {
    return running.values().stream()
        .mapToDouble(one -> one.delivery().backlogSeconds())
        .max()
        .orElse(0);
  }

  private Running start(String name, Webhook webhook) {
    WebhookDelivery delivery =
        new WebhookDelivery(
            name,
            webhook,
            ports,
            outcome ->
                Counter.builder("hss.webhook.requests")
                    .description("Requests to a webhook.")
                    .tags("webhook", name, "outcome", outcome)
                    .register(meters)
                    .increment());
    Thread thread = new Thread(delivery, "webhook-" + name);
    thread.setDaemon(true);
    thread.start();
    return new Running(
        delivery,
        Gauge.builder("hss.webhook.backlog.seconds", delivery::backlogSeconds)
            .description("The age of the oldest change that a webhook has not taken.")
            .tag("webhook", name)
            .register(meters));
  }

  @Override
  public synchronized void close() {
    closed = true;
    serve(Map.of());
  }
}
