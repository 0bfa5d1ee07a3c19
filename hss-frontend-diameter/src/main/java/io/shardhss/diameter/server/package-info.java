/** Listens, admits peers, and hands their requests to an application. */
@NullMarked
package io.shardhss.diameter.server;

import org.jspecify.annotations.NullMarked;
