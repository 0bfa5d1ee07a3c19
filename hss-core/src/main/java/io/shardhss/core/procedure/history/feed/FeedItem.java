package io.shardhss.core.procedure.history.feed;

import io.shardhss.core.model.identity.SubscriberId;

/** A change that is certain to count, with the subscriber that it belongs to. It is stored. */
public record FeedItem(SubscriberId subscriber, EntityChange change) {}
