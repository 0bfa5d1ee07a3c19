/**
 * The interfaces through which the HSS calls out. A future fails with an UnavailableException when
 * what it needs is out of reach.
 */
@NullMarked
package io.shardhss.core.locating.port;

import org.jspecify.annotations.NullMarked;
