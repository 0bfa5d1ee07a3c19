/** The embedded store: a real Cassandra in a child process, on loopback. */
@NullMarked
package io.shardhss.server.store;

import org.jspecify.annotations.NullMarked;
