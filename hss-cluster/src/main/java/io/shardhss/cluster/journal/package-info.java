/** What an entity's log holds, and which of its rows count when two owners have written. */
@NullMarked
package io.shardhss.cluster.journal;

import org.jspecify.annotations.NullMarked;
