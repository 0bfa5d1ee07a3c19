package io.shardhss.core.entity;

/** Something that has happened to an entity. */
public interface Event {}
