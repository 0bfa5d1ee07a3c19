package io.shardhss.core.entity.subscriber.authentication;

import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PrivateIdentity;

/** The AKA sequence of a private identity has advanced to this. */
public record VectorsIssued(PrivateIdentity owner, AkaSequence sequence) implements Event {}
