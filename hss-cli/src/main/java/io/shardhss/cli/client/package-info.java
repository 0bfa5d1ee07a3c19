/** The commands' way to a node's HTTP API. */
@NullMarked
package io.shardhss.cli.client;

import org.jspecify.annotations.NullMarked;
