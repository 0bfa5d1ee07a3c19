/** The slice that holds the devices and their serving nodes, with the push rules of S6a. */
@NullMarked
package io.shardhss.core.entity.subscriber.packet;

import org.jspecify.annotations.NullMarked;
