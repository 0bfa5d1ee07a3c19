/** The way from a subscriber to its keys, which Cx and S6a share. */
@NullMarked
package io.shardhss.core.locating.keys;

import org.jspecify.annotations.NullMarked;
