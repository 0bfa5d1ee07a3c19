/**
 * Application servers on real Diameter connections, which write, read and watch, and record what
 * they see.
 */
@NullMarked
package io.shardhss.load.workload;

import org.jspecify.annotations.NullMarked;
