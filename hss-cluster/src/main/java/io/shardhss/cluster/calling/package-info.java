/** Takes calls to the entities, on this node or another, and brings their replies back. */
@NullMarked
package io.shardhss.cluster.calling;

import org.jspecify.annotations.NullMarked;
