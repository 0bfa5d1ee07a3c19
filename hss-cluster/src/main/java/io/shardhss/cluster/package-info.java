/** A node's membership of the cluster. */
@NullMarked
package io.shardhss.cluster;

import org.jspecify.annotations.NullMarked;
