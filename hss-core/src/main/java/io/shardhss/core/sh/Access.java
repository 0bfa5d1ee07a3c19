package io.shardhss.core.sh;

import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.Identity;
import io.shardhss.core.settings.DataReference;
import org.jspecify.annotations.Nullable;

/**
 * What every Sh request says: who asks for which data of whom.
 *
 * @param user absent for a kind of identity that cannot be provisioned
 * @param userName a private identity or an IMSI
 */
public record Access(
    HostName server, DataReference reference, @Nullable Identity user, @Nullable String userName) {}
