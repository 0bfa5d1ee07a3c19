package io.shardhss.core.entity.subscriber.authentication;

import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PrivateIdentity;

/** A private identity has another IMSI, so its sequence belongs to a card that it no longer has. */
public record CardReplaced(PrivateIdentity owner) implements Event {}
