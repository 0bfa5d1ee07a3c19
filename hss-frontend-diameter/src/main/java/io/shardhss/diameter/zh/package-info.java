/** Zh, between a bootstrapping server and the HSS. Clause numbers are those of TS 29.109. */
@NullMarked
package io.shardhss.diameter.zh;

import org.jspecify.annotations.NullMarked;
