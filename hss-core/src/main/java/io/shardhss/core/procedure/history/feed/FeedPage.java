package io.shardhss.core.procedure.history.feed;

import java.util.List;

/** Some items, and the place after them. */
public record FeedPage(List<FeedItem> items, FeedCursor next) {}
