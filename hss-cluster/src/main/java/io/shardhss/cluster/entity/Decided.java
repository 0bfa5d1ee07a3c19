package io.shardhss.cluster.entity;

import io.shardhss.core.model.eventsourcing.Stamped;
import java.util.List;

/** A decision, with its events stamped and its outcome as a reply. */
record Decided(List<Stamped> events, boolean lazy, Reply reply) {}
