/** The procedures of SWx. Clause numbers are those of TS 29.273. */
@NullMarked
package io.shardhss.core.procedure.swx;

import org.jspecify.annotations.NullMarked;
