/** The slice that holds what is provisioned, and the change to it that is under way. */
@NullMarked
package io.shardhss.core.entity.subscriber.provisioning;

import org.jspecify.annotations.NullMarked;
