package io.shardhss.core.model.profile;

import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.Wildcard;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A public identity, and its place in the subscription.
 *
 * @param service whether it is a public service identity
 * @param sharedData whether that is always inactive, and only names repository data (TS 29.364
 *     §12.2)
 * @param privateIdentities those that it belongs to; none stands for all
 * @param serverName the application server to which the I-CSCF routes a service directly
 */
public record PublicUser(
    PublicIdentity uri,
    boolean service,
    boolean sharedData,
    boolean barred,
    @Nullable String implicitSet,
    @Nullable String aliasGroup,
    @Nullable ProfileName serviceProfile,
    List<PrivateIdentity> privateIdentities,
    Privileges privileges,
    @Nullable ServerName serverName) {
  public PublicUser(
      PublicIdentity uri,
      boolean service,
      boolean sharedData,
      boolean barred,
      @Nullable String implicitSet,
      @Nullable String aliasGroup,
      @Nullable ProfileName serviceProfile,
      List<PrivateIdentity> privateIdentities,
      Privileges privileges) {
    this(
        uri,
        service,
        sharedData,
        barred,
        implicitSet,
        aliasGroup,
        serviceProfile,
        privateIdentities,
        privileges,
        null);
  }

  public PublicUser {
    Checks.require(
        serverName == null || (service && !sharedData), "only a service has a serverName");
    Wildcard.check(uri);
    Checks.require(
        !sharedData
            || (service
                && !uri.isWildcard()
                && implicitSet == null
                && aliasGroup == null
                && serviceProfile == null),
        "shared-data is no IMS user: it has no wildcard, implicitSet, aliasGroup or"
            + " serviceProfile");
    if (implicitSet != null) {
      Checks.line("implicitSet", implicitSet, 256);
    }
    if (aliasGroup != null) {
      Checks.line("aliasGroup", aliasGroup, 256);
    }
    privateIdentities = List.copyOf(privateIdentities);
    Checks.distinct("privateIdentities", privateIdentities.stream());
  }

  /**
   * Equal within an implicit registration set. It is stored. A service stands alone (TS 29.328
   * §7.6.2).
   */
  public String setKey() {
    return implicitSet == null || service ? uri.uri() : "set:" + implicitSet;
  }

  public PublicUser with(PublicIdentity otherUri, List<PrivateIdentity> owners) {
    return new PublicUser(
        otherUri,
        service,
        sharedData,
        barred,
        implicitSet,
        aliasGroup,
        serviceProfile,
        owners,
        privileges,
        serverName);
  }

  public PublicUser with(ProfileName otherProfile) {
    return new PublicUser(
        uri,
        service,
        sharedData,
        barred,
        implicitSet,
        aliasGroup,
        otherProfile,
        privateIdentities,
        privileges,
        serverName);
  }

  /** Equal within an alias group. */
  public Object aliasKey() {
    return aliasGroup == null ? uri : aliasGroup;
  }

  public boolean belongsTo(PrivateIdentity id) {
    return privateIdentities.isEmpty() || privateIdentities.contains(id);
  }
}
