/** What a subscriber's logs tell people: who changed what, and how things once were. */
@NullMarked
package io.shardhss.core.procedure.history;

import org.jspecify.annotations.NullMarked;
