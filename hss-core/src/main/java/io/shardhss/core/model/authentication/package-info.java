/** Keys, passwords and sequence numbers, and the algorithms that use them. */
@NullMarked
package io.shardhss.core.model.authentication;

import org.jspecify.annotations.NullMarked;
