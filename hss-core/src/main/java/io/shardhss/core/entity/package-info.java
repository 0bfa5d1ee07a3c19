/** The vocabulary of event sourcing: a request decides on events, and a state applies them. */
@NullMarked
package io.shardhss.core.entity;

import org.jspecify.annotations.NullMarked;
