/** Sends what the entities owe their watchers, in order. */
@NullMarked
package io.shardhss.core.procedure.notification;

import org.jspecify.annotations.NullMarked;
