/**
 * What Sh is about: the topics that a request names, and the values that answers and notifications
 * carry.
 */
@NullMarked
package io.shardhss.core.data;

import org.jspecify.annotations.NullMarked;
