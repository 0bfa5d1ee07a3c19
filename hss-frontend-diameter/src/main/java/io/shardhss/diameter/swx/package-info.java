/** SWx, between a 3GPP AAA server and the HSS. Clause numbers are those of TS 29.273. */
@NullMarked
package io.shardhss.diameter.swx;

import org.jspecify.annotations.NullMarked;
