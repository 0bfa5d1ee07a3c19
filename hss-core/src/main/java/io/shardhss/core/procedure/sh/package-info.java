/** The procedures of Sh (TS 29.328 §6.1). */
@NullMarked
package io.shardhss.core.procedure.sh;

import org.jspecify.annotations.NullMarked;
