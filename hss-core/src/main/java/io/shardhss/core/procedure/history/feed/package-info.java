/** The change feed: the lines of all histories in one order, and the webhooks that get them. */
@NullMarked
package io.shardhss.core.procedure.history.feed;

import org.jspecify.annotations.NullMarked;
