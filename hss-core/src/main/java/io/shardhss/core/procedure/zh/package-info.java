/** The procedure of Zh. Clause numbers are those of TS 29.109. */
@NullMarked
package io.shardhss.core.procedure.zh;

import org.jspecify.annotations.NullMarked;
