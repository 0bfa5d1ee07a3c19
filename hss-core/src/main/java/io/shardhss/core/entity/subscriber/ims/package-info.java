/** The slice that holds the registrations in the IMS, with the push rules of Cx. */
@NullMarked
package io.shardhss.core.entity.subscriber.ims;

import org.jspecify.annotations.NullMarked;
