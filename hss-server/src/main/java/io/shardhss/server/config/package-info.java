/**
 * The settings: an option wins over the environment, that over the file, and that over the default.
 */
@NullMarked
package io.shardhss.server.config;

import org.jspecify.annotations.NullMarked;
