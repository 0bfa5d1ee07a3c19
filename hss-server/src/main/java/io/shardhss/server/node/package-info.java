/** Wires one node together, in the order in which its parts start. */
@NullMarked
package io.shardhss.server.node;

import org.jspecify.annotations.NullMarked;
