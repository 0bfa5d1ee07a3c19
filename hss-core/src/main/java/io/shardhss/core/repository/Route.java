package io.shardhss.core.repository;

import io.shardhss.core.identity.HostName;
import org.jspecify.annotations.Nullable;

/**
 * The way to an application server.
 *
 * @param relay the agent through which its subscription came, if one did
 */
public record Route(HostName server, @Nullable HostName relay) {}
