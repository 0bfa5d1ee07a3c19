/**
 * Dh (TS 29.328 §6.5): a node that holds no users itself, but leads application servers to their
 * HSSs.
 */
@NullMarked
package io.shardhss.diameter.dh;

import org.jspecify.annotations.NullMarked;
