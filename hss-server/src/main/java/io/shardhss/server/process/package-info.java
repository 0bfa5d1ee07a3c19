/** What a command that stays in the foreground needs: its parts, its folder, its ports, its end. */
@NullMarked
package io.shardhss.server.process;

import org.jspecify.annotations.NullMarked;
