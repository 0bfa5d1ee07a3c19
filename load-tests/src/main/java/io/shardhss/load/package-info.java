/** The entry point of the load tests. */
@NullMarked
package io.shardhss.load;

import org.jspecify.annotations.NullMarked;
