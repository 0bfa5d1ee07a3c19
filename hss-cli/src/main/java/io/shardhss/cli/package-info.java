/** The hss command. It exits with 0 when done, 1 on a failure, and 2 on wrong usage. */
@NullMarked
package io.shardhss.cli;

import org.jspecify.annotations.NullMarked;
