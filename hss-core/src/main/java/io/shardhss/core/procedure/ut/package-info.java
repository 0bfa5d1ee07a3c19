/** Who may configure whose services from a phone (TS 24.623). */
@NullMarked
package io.shardhss.core.procedure.ut;

import org.jspecify.annotations.NullMarked;
