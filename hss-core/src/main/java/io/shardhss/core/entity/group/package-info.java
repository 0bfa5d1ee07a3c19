/** The alias group: repository data, its sequence numbers and its watchers (TS 29.328 §6.1). */
@NullMarked
package io.shardhss.core.entity.group;

import org.jspecify.annotations.NullMarked;
