package io.shardhss.core.model.eventsourcing;

/** Something that has happened to an entity. */
public interface Event {}
