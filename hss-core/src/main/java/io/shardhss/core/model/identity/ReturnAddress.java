package io.shardhss.core.model.identity;

import org.jspecify.annotations.Nullable;

/**
 * How the HSS reaches an S-CSCF, an MME or an SGSN that it has heard from.
 *
 * @param relay the agent through which its request came, if one did
 */
public record ReturnAddress(HostName host, HostName realm, @Nullable HostName relay) {}
