package io.shardhss.core.model.data;

import org.jspecify.annotations.Nullable;

/**
 * An item as it travels (TS 29.328 §7.6.1).
 *
 * @param data absent when the item is to be removed, or has been
 */
public record RepositoryData(
    ServiceIndication service, SequenceNumber sequence, @Nullable ServiceData data) {}
