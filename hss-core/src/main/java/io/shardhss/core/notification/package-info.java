/** Subscriptions, and what their servers are owed. Alias groups and subscribers keep them alike. */
@NullMarked
package io.shardhss.core.notification;

import org.jspecify.annotations.NullMarked;
