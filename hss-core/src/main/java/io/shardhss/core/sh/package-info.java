/** The Sh procedures of TS 29.328 §6.1, and the way from an identity to its data. */
@NullMarked
package io.shardhss.core.sh;

import org.jspecify.annotations.NullMarked;
