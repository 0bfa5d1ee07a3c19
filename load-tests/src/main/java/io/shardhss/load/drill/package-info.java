/** Failover drills: a local cluster of real processes, a fault, and a checked history. */
@NullMarked
package io.shardhss.load.drill;

import org.jspecify.annotations.NullMarked;
