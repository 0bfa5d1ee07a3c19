/** The tables that lead to subscribers: from an identity, from a service profile, and in a list. */
@NullMarked
package io.shardhss.cluster.directory;

import org.jspecify.annotations.NullMarked;
