package io.shardhss.core.notification;

import io.shardhss.core.data.Feature;
import io.shardhss.core.identity.HostName;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one request says about all of its subscriptions: where their notifications go, in which
 * form, and until when.
 */
public record Conditions(
    HostName realm,
    @Nullable HostName relay,
    @Nullable String userName,
    Set<Feature> features,
    @Nullable Instant expiry) {}
