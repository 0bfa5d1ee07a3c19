/** Sh on Diameter (TS 29.329): the HSS's side, and an application server's. */
@NullMarked
package io.shardhss.diameter.sh;

import org.jspecify.annotations.NullMarked;
