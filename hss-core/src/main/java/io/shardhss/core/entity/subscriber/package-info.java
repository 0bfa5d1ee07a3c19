/** The subscriber: an aggregate of the slices in the packages below, and its steps in the sagas. */
@NullMarked
package io.shardhss.core.entity.subscriber;

import org.jspecify.annotations.NullMarked;
