/** Publishes the change feed, and pushes it to webhooks. */
@NullMarked
package io.shardhss.projections.feed;

import org.jspecify.annotations.NullMarked;
