/** Subscriptions, and what their servers are owed. Alias groups and subscribers keep them alike. */
@NullMarked
package io.shardhss.core.entity.watcher;

import org.jspecify.annotations.NullMarked;
