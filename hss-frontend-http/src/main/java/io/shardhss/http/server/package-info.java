/** Serves a table of routes over HTTP, behind the token. */
@NullMarked
package io.shardhss.http.server;

import org.jspecify.annotations.NullMarked;
