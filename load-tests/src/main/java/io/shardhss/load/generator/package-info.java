/**
 * Loads any Sh server from one thread, and checks each answer. Frames are patched and scanned in
 * place, so that a request costs the generator far less than it costs the server.
 */
@NullMarked
package io.shardhss.load.generator;

import org.jspecify.annotations.NullMarked;
