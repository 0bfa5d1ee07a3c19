/**
 * The topics that a request or a subscription names, and the values that answers and notifications
 * carry.
 */
@NullMarked
package io.shardhss.core.model.data;

import org.jspecify.annotations.NullMarked;
