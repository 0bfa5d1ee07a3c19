package io.shardhss.core.entity;

import java.time.Instant;

/**
 * The circumstances in which a request is decided.
 *
 * @param contended whether another author's {@linkplain Request#rivals rival} request was written
 *     while this one waited
 */
public record Context(Instant now, Author author, boolean contended) {}
