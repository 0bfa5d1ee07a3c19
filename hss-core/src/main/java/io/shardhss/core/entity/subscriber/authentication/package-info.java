/** The slice that holds the AKA sequence numbers. */
@NullMarked
package io.shardhss.core.entity.subscriber.authentication;

import org.jspecify.annotations.NullMarked;
