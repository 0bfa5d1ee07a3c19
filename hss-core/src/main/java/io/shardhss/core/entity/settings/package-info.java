/** The one entity that holds the settings. */
@NullMarked
package io.shardhss.core.entity.settings;

import org.jspecify.annotations.NullMarked;
