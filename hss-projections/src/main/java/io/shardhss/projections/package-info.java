/**
 * Keeps the promises that outlast a request: watchers are told, and abandoned changes are ended.
 */
@NullMarked
package io.shardhss.projections;

import org.jspecify.annotations.NullMarked;
