/** What the access networks and their nodes report of a device. */
@NullMarked
package io.shardhss.core.model.network;

import org.jspecify.annotations.NullMarked;
