/** The connection to Cassandra, and the schema. */
@NullMarked
package io.shardhss.cluster.store;

import org.jspecify.annotations.NullMarked;
