package io.shardhss.core.model.eventsourcing;

/** The entity is as if it had never been. Its log is then removed, with this event. */
public record Erased() implements Event {}
