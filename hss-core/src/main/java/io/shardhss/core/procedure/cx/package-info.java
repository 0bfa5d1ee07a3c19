/** The procedures of Cx (TS 29.228 §6): registration, location and authentication. */
@NullMarked
package io.shardhss.core.procedure.cx;

import org.jspecify.annotations.NullMarked;
