/**
 * The binary option (TS 29.364 §6). Each dataset is a table of typed fields, from which its bytes
 * and its JSON follow. {@link io.shardhss.servicedata.binary.BinaryData} is the way in.
 */
@NullMarked
package io.shardhss.servicedata.binary;

import org.jspecify.annotations.NullMarked;
