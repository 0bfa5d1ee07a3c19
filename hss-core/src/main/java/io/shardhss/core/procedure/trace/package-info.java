/** The recent messages and refusals that each node keeps in memory. */
@NullMarked
package io.shardhss.core.procedure.trace;

import org.jspecify.annotations.NullMarked;
