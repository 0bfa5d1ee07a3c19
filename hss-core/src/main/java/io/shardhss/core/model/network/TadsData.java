package io.shardhss.core.model.network;

import io.shardhss.core.model.value.Checks;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A node's T-ADS data: the device's last activity, and whether IMS voice works where that was.
 *
 * @param at absent where the node has given no data, which means no IMS voice
 * @param ratType a RAT-Type of TS 29.212 §5.3.31
 * @param non3gpp the kind of access, which only an AMF tells
 */
public record TadsData(
    boolean imsVoice, @Nullable Instant at, @Nullable Integer ratType, @Nullable Boolean non3gpp) {
  public TadsData {
    Checks.require(ratType == null || ratType >= 0, "ratType must not be negative");
  }
}
