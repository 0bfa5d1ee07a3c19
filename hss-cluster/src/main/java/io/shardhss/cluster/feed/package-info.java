/** The tables of the change feed. */
@NullMarked
package io.shardhss.cluster.feed;

import org.jspecify.annotations.NullMarked;
