/** How events, snapshots and the messages between nodes are written: CBOR, under fixed names. */
@NullMarked
package io.shardhss.cluster.format;

import org.jspecify.annotations.NullMarked;
