/** Runs real hss processes on this machine, for drills and for tests. */
@NullMarked
package io.shardhss.load.rig;

import org.jspecify.annotations.NullMarked;
