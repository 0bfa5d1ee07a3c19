package io.shardhss.core.entity.subscriber.provisioning;

import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.PublicIdentity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An alias group, as its subscriber knows it.
 *
 * @param name absent for an identity that stands alone
 */
public record Group(GroupId id, @Nullable String name, List<PublicIdentity> members) {}
