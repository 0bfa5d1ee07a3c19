/**
 * A Diameter Sh client for application servers (3GPP TS 29.328 and TS 29.329). {@link
 * io.shardhss.shclient.ShClient} is the way in.
 */
@NullMarked
package io.shardhss.shclient;

import org.jspecify.annotations.NullMarked;
