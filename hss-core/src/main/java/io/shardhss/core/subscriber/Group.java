package io.shardhss.core.subscriber;

import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.PublicIdentity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An alias group, as its subscriber knows it.
 *
 * @param name absent for an identity that stands alone
 */
public record Group(GroupId id, @Nullable String name, List<PublicIdentity> members) {}
