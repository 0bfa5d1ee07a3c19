/** Keeps a node useful when it is offered more than it can serve (TS 29.328 Annexes F, I and J). */
@NullMarked
package io.shardhss.diameter.overload;

import org.jspecify.annotations.NullMarked;
