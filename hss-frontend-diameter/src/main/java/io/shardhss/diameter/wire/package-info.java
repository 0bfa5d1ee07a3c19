/**
 * Diameter messages (RFC 6733 §3, §4), on jDiameter's model and parser. No byte reaches that parser
 * unchecked.
 */
@NullMarked
package io.shardhss.diameter.wire;

import org.jspecify.annotations.NullMarked;
