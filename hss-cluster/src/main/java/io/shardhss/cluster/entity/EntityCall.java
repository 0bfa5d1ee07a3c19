package io.shardhss.cluster.entity;

import io.shardhss.core.entity.Request;
import io.shardhss.core.model.eventsourcing.Author;

/**
 * A request on its way to an entity, perhaps on another node.
 *
 * @param deadline when the caller stops waiting, in epoch milliseconds; the request is not begun
 *     after that
 */
public record EntityCall(
    int shard, String persistenceId, Request<?, ?> request, Author author, long deadline) {}
