/** The first load of subscribers into a stopped cluster. */
@NullMarked
package io.shardhss.cluster.offline;

import org.jspecify.annotations.NullMarked;
