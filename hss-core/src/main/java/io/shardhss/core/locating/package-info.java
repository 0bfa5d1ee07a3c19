/** The way from an identity to its entities. */
@NullMarked
package io.shardhss.core.locating;

import org.jspecify.annotations.NullMarked;
