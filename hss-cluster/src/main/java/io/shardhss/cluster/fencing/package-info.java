/** Makes sure that one node at a time answers for a shard, whatever the cluster believes. */
@NullMarked
package io.shardhss.cluster.fencing;

import org.jspecify.annotations.NullMarked;
