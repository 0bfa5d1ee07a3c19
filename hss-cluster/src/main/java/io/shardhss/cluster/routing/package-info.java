/** Takes a notification to whichever node holds the connection to its server. */
@NullMarked
package io.shardhss.cluster.routing;

import org.jspecify.annotations.NullMarked;
