package io.shardhss.core.model.eventsourcing;

import java.time.Instant;

/** An event, with its time and its author. */
public record Stamped(Instant at, Author author, Event event) {}
