package io.shardhss.shclient;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An answer that reports a success.
 *
 * @param result one of 2xxx
 * @param data what the answer holds
 * @param expiry the end of a subscription, if the HSS has set one
 * @param redirectedTo the HSS that has answered, if an SLF has sent the request there
 */
public record ShResponse(
    ResultCode result, UserData data, @Nullable Instant expiry, @Nullable String redirectedTo) {}
