/**
 * Moves the logs of a keyspace of schema 2 into the tables of Pekko Persistence Cassandra. Nothing
 * outside this package knows the old tables, and only the start of a command calls into it.
 */
@NullMarked
package io.shardhss.cluster.migration;

import org.jspecify.annotations.NullMarked;
