/** Sh-Data (TS 29.328 Annex D), read as other servers write it and written plainly. */
@NullMarked
package io.shardhss.diameter.xml;

import org.jspecify.annotations.NullMarked;
