/** What all values share: checks at the edge, and changes to immutable collections. */
@NullMarked
package io.shardhss.core.model.value;

import org.jspecify.annotations.NullMarked;
