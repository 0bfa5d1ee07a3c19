/**
 * The commands that measure speed: one loads any Sh server, and one sets ShardHSS against its
 * baselines.
 */
@NullMarked
package io.shardhss.load.bench;

import org.jspecify.annotations.NullMarked;
