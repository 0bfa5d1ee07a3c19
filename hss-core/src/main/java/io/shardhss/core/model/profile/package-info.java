/** A subscriber as the operator describes it. */
@NullMarked
package io.shardhss.core.model.profile;

import org.jspecify.annotations.NullMarked;
