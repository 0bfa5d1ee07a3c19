/** Futures, time and retries. */
@NullMarked
package io.shardhss.core.model.async;

import org.jspecify.annotations.NullMarked;
