/** Delivers what the entities owe their watchers, at once where it can and later where it must. */
@NullMarked
package io.shardhss.projections.notification;

import org.jspecify.annotations.NullMarked;
