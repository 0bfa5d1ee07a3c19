/** The changes that span several entities. Whoever meets an open one carries it to its end. */
@NullMarked
package io.shardhss.core.locating.saga;

import org.jspecify.annotations.NullMarked;
