package io.shardhss.core.entity.watcher;

import io.shardhss.core.model.eventsourcing.Event;

/** A subscriber's event that can change what its watchers see. */
public interface ObservableEvent extends Event {}
