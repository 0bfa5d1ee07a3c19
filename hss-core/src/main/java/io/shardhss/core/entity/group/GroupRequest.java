package io.shardhss.core.entity.group;

import io.shardhss.core.entity.Request;

/** What can be asked of an alias group. */
public sealed interface GroupRequest<R> extends Request<AliasGroup, R>
    permits DataRequest, MembershipRequest {}
