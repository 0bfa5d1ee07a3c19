/** Turns the messages that the server handles into counts, and into entries of the trace log. */
@NullMarked
package io.shardhss.diameter.trace;

import org.jspecify.annotations.NullMarked;
