package io.shardhss.core.repository;

import io.shardhss.core.entity.Request;

/** What can be asked of an alias group. */
public sealed interface GroupRequest<R> extends Request<AliasGroup, R>
    permits DataRequest, MembershipRequest {}
