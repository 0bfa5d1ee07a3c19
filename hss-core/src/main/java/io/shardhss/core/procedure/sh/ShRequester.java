package io.shardhss.core.procedure.sh;

import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What every Sh request says: who asks about whom.
 *
 * @param wildcard the one that the server says stands for the user
 * @param userName a private identity or an IMSI
 * @param features those that both sides have
 */
public record ShRequester(
    HostName server,
    Identity user,
    @Nullable PublicIdentity wildcard,
    @Nullable String userName,
    Set<ShFeature> features) {}
