/** What the network knows of a device: where it is, what it can do, and how a call reaches it. */
@NullMarked
package io.shardhss.core.network;

import org.jspecify.annotations.NullMarked;
