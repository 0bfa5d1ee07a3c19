/**
 * This node's place in the cluster: how it joins, whom it trusts, and what it knows of the others.
 */
@NullMarked
package io.shardhss.cluster.membership;

import org.jspecify.annotations.NullMarked;
