/** The resolution of a user to its HSS (TS 29.328 §6.5). */
@NullMarked
package io.shardhss.core.procedure.dh;

import org.jspecify.annotations.NullMarked;
