/** The client of the operator's gateway to MAP and to the serving nodes. */
@NullMarked
package io.shardhss.http.gateway;

import org.jspecify.annotations.NullMarked;
