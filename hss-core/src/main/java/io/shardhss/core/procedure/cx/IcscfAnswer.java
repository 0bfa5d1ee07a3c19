package io.shardhss.core.procedure.cx;

import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.profile.Entitlement;
import org.jspecify.annotations.Nullable;

/**
 * What an I-CSCF is told: the server to go to, or how to choose one.
 *
 * @param wildcard the one that the identity has matched
 */
public record IcscfAnswer(
    Finding finding,
    @Nullable ServerName server,
    @Nullable Entitlement capabilities,
    @Nullable PublicIdentity wildcard) {
  /**
   * The successes of TS 29.229 §6.2.1. The last is a plain one, for a service that its application
   * server hosts.
   */
  public enum Finding {
    SUCCESS,
    FIRST_REGISTRATION,
    SUBSEQUENT_REGISTRATION,
    UNREGISTERED_SERVICE,
    DIRECT_ROUTE
  }

  static IcscfAnswer to(ServerName server, Finding finding, CxUser user) {
    return new IcscfAnswer(finding, server, null, wildcardOf(user));
  }

  static IcscfAnswer choose(Finding finding, CxUser user) {
    Entitlement entitlement = user.profile().entitlement();
    return new IcscfAnswer(
        finding, null, entitlement.hasCapabilities() ? entitlement : null, wildcardOf(user));
  }

  private static @Nullable PublicIdentity wildcardOf(CxUser user) {
    return user.identity().uri().isWildcard() ? user.identity().uri() : null;
  }
}
