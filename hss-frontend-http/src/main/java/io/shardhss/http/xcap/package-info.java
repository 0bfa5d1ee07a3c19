/** Ut: an XCAP server (RFC 4825) on which phones read and change their supplementary services. */
@NullMarked
package io.shardhss.http.xcap;

import org.jspecify.annotations.NullMarked;
