package io.shardhss.cluster.entity;

/** A reply, on its way back to the {@link Message.Call} with this id. */
public record CallAnswer(long id, Reply reply) {}
