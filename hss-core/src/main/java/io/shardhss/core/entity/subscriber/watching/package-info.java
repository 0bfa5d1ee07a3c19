/** What application servers see of the other slices, and when they fall behind. */
@NullMarked
package io.shardhss.core.entity.subscriber.watching;

import org.jspecify.annotations.NullMarked;
