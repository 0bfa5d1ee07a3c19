/** How an entity is asked: a request decides in a context. */
@NullMarked
package io.shardhss.core.entity;

import org.jspecify.annotations.NullMarked;
