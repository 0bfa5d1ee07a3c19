/** A folder of dated backups, and how long they are kept. */
@NullMarked
package io.shardhss.cli.backup;

import org.jspecify.annotations.NullMarked;
