/** Presents what a run came to, on the terminal and as a page with a timeline. */
@NullMarked
package io.shardhss.load.report;

import org.jspecify.annotations.NullMarked;
