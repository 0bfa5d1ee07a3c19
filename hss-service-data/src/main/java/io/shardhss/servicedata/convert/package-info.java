/**
 * Conversion between the binary and the XML option. {@link
 * io.shardhss.servicedata.convert.Conversion} is the way in.
 */
@NullMarked
package io.shardhss.servicedata.convert;

import org.jspecify.annotations.NullMarked;
