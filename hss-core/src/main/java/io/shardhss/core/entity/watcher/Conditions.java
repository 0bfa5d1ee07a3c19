package io.shardhss.core.entity.watcher;

import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.identity.HostName;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one request says about all of its subscriptions: where their notifications go, in which
 * form, and until when.
 *
 * @param addressed the realm in which it has addressed the HSS, unless that is the origin-realm
 */
public record Conditions(
    HostName realm,
    @Nullable HostName relay,
    @Nullable String userName,
    Set<ShFeature> features,
    @Nullable Instant expiry,
    @Nullable HostName addressed) {
  public Conditions(
      HostName realm,
      @Nullable HostName relay,
      @Nullable String userName,
      Set<ShFeature> features,
      @Nullable Instant expiry) {
    this(realm, relay, userName, features, expiry, null);
  }
}
