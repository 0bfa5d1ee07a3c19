/** The subscriber: what is provisioned for it, and the log that decides each change to that. */
@NullMarked
package io.shardhss.core.subscriber;

import org.jspecify.annotations.NullMarked;
