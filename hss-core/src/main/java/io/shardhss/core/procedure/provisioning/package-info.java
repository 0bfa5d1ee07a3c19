/** The operator's changes to subscribers and settings. */
@NullMarked
package io.shardhss.core.procedure.provisioning;

import org.jspecify.annotations.NullMarked;
