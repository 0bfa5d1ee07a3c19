/** The base protocol on one connection (RFC 6733 §5), the same for a server and for a client. */
@NullMarked
package io.shardhss.diameter.peer;

import org.jspecify.annotations.NullMarked;
