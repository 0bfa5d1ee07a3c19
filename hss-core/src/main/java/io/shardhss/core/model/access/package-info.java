/** The people and programs that use the API, and what proves who they are. */
@NullMarked
package io.shardhss.core.model.access;

import org.jspecify.annotations.NullMarked;
