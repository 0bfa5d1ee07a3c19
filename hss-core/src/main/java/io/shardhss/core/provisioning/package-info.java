/** The operator's changes, and how those that span several logs survive a crash. */
@NullMarked
package io.shardhss.core.provisioning;

import org.jspecify.annotations.NullMarked;
