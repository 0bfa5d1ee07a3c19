/** The slice that holds the receipts and the intents of Sh-Updates. */
@NullMarked
package io.shardhss.core.entity.subscriber.sh;

import org.jspecify.annotations.NullMarked;
