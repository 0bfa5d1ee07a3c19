package io.shardhss.core.model.identity;

import org.jspecify.annotations.Nullable;

/**
 * How the HSS reaches a peer that it has heard from.
 *
 * @param relay the agent through which its request came, if one did
 * @param addressed the realm in which it has addressed the HSS, unless that is the origin-realm
 */
public record ReturnAddress(
    HostName host, HostName realm, @Nullable HostName relay, @Nullable HostName addressed) {
  public ReturnAddress(HostName host, HostName realm, @Nullable HostName relay) {
    this(host, realm, relay, null);
  }
}
