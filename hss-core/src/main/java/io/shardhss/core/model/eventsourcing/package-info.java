/**
 * The words of event sourcing: a decision has events and an outcome, and a state applies events.
 */
@NullMarked
package io.shardhss.core.model.eventsourcing;

import org.jspecify.annotations.NullMarked;
