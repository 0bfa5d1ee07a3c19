package io.shardhss.core.entity;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.eventsourcing.Author;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The circumstances in which a request is decided.
 *
 * @param rival another author's {@linkplain Request#rivals rival} request that was written while
 *     this one waited
 * @param settings the copy of the entity's node, which may lag behind the caller's
 * @param incarnation differs each time that the entity starts, as it does after its erasure
 */
public record Context(
    Instant now,
    Author author,
    @Nullable Request<?, ?> rival,
    Settings settings,
    long incarnation) {}
