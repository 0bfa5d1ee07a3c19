/** Turns the data of other HSSs into items of the one import. */
@NullMarked
package io.shardhss.cli.foreign;

import org.jspecify.annotations.NullMarked;
