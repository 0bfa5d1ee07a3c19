package io.shardhss.core.procedure.cx;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an S-CSCF is told about its request to serve a user. */
public record ServerAssignmentAnswer(
    Finding finding,
    @Nullable PrivateIdentity owner,
    List<PrivateIdentity> associated,
    Datum.@Nullable UserProfile profile,
    @Nullable ServerName server,
    @Nullable PublicIdentity wildcard) {
  /** The two refusals are here because each has something to tell. */
  public enum Finding {
    SUCCESS,
    /** It names the {@code server} that has the user. */
    IDENTITY_ALREADY_REGISTERED,
    /** It names the {@code wildcard} under which the user is registered. */
    IN_ASSIGNMENT_TYPE
  }
}
