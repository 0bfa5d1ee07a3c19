package io.shardhss.projections.feed;

import io.shardhss.cluster.feed.CursorTable;
import io.shardhss.core.procedure.history.feed.ChangeFeed;
import io.shardhss.core.procedure.history.feed.WebhookChannel;
import io.shardhss.core.procedure.history.feed.Webhooks;

/** What the deliveries to all webhooks have in common. */
public record WebhookPorts(
    ChangeFeed feed, CursorTable cursors, Webhooks webhooks, WebhookChannel channel) {}
