/** Reads the rows of an SQL dump. Nothing in it is executed. */
@NullMarked
package io.shardhss.cli.sql;

import org.jspecify.annotations.NullMarked;
