/** The procedures of S6a and S6d. Clause numbers are those of TS 29.272. */
@NullMarked
package io.shardhss.core.procedure.s6a;

import org.jspecify.annotations.NullMarked;
