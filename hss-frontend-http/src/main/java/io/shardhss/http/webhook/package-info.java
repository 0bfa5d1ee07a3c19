/** The client that posts the change feed to webhooks. */
@NullMarked
package io.shardhss.http.webhook;

import org.jspecify.annotations.NullMarked;
