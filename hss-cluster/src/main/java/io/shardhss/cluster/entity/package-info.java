/** The sharded, persistent shell around the decisions of hss-core. */
@NullMarked
package io.shardhss.cluster.entity;

import org.jspecify.annotations.NullMarked;
