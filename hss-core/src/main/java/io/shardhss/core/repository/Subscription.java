package io.shardhss.core.repository;

import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.PublicIdentity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A server's wish to be told of changes to one item.
 *
 * @param userName the User-Name of the request, which its notifications repeat
 * @param grant the permission under which it was made
 */
public record Subscription(
    Key key,
    HostName realm,
    @Nullable HostName relay,
    @Nullable String userName,
    long grant,
    @Nullable Instant expiry) {

  /** A later subscription with the same key replaces an earlier one. */
  public record Key(HostName server, PublicIdentity identity, ServiceIndication service) {}

  public Route route() {
    return new Route(key.server(), relay);
  }

  public boolean isLiveAt(Instant now) {
    return expiry == null || now.isBefore(expiry);
  }
}
