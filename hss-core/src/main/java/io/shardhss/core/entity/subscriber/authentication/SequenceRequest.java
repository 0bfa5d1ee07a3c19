package io.shardhss.core.entity.subscriber.authentication;

import io.shardhss.core.model.identity.Imsi;
import org.jspecify.annotations.Nullable;

/**
 * A request for AKA sequence numbers.
 *
 * @param card the SQN that the card has reported in a valid AUTS
 * @param floor a lower bound for the numbers, for example because the card had another owner
 * @param imsi the IMSI of the card whose keys the caller has opened
 * @param stage the {@code Provisioning.stage} before the caller read the floor
 */
public record SequenceRequest(
    int count, @Nullable Long card, long floor, @Nullable Imsi imsi, long stage) {}
