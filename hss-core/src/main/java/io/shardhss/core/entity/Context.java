package io.shardhss.core.entity;

import io.shardhss.core.settings.Settings;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The circumstances in which a request is decided.
 *
 * @param rival another author's {@linkplain Request#rivals rival} request that was written while
 *     this one waited
 * @param settings the copy of the entity's node, which may lag behind the caller's
 */
public record Context(
    Instant now, Author author, @Nullable Request<?, ?> rival, Settings settings) {}
