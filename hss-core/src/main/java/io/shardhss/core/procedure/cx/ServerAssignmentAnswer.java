package io.shardhss.core.procedure.cx;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an S-CSCF is told about its request to serve a user.
 *
 * @param registered the private identities that are registered with the public one, if several are
 * @param restoration the content of each SCSCF-Restoration-Info, in base64
 */
public record ServerAssignmentAnswer(
    Finding finding,
    @Nullable PrivateIdentity owner,
    List<PrivateIdentity> associated,
    Datum.@Nullable UserProfile profile,
    @Nullable ServerName server,
    @Nullable PublicIdentity wildcard,
    List<PrivateIdentity> registered,
    List<String> restoration) {
  /** The refusals are here because each has something to tell. */
  public enum Finding {
    SUCCESS,
    /** It names the {@code server} that has the user. */
    IDENTITY_ALREADY_REGISTERED,
    /** The same, for a request that only asks for the profile. */
    ASSIGNED_ELSEWHERE,
    /** It names the {@code wildcard} under which the user is registered, or has its contacts. */
    IN_ASSIGNMENT_TYPE
  }

  static ServerAssignmentAnswer withoutProfile(
      Finding finding,
      PrivateIdentity owner,
      @Nullable ServerName server,
      @Nullable PublicIdentity wildcard) {
    return new ServerAssignmentAnswer(
        finding, owner, List.of(), null, server, wildcard, List.of(), List.of());
  }
}
