package io.shardhss.core.entity.subscriber.authentication;

import io.shardhss.core.model.identity.Imsi;
import org.jspecify.annotations.Nullable;

/**
 * A request for AKA sequence numbers.
 *
 * @param card the SQN that the card has reported in a valid AUTS
 * @param floor what the numbers must exceed, whatever the subscriber remembers
 * @param imsi that of the card whose keys the caller has opened
 * @param stage the {@link Provisioning#stage} before the caller read the floor
 */
public record SequenceRequest(
    int count, @Nullable Long card, long floor, @Nullable Imsi imsi, long stage) {}
