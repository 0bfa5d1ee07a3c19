/** What the clients saw, and whether that keeps the promises. */
@NullMarked
package io.shardhss.load.history;

import org.jspecify.annotations.NullMarked;
