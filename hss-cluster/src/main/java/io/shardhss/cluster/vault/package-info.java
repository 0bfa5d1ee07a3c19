/** Encrypts subscribers' keys and passwords. */
@NullMarked
package io.shardhss.cluster.vault;

import org.jspecify.annotations.NullMarked;
