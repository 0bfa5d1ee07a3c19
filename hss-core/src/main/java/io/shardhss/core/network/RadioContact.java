package io.shardhss.core.network;

import io.shardhss.core.value.Checks;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A node's T-ADS data: the device's last activity, and whether IMS voice works where that was.
 *
 * @param ratType a RAT-Type of TS 29.212 §5.3.31
 * @param non3gpp the kind of access, which only an AMF tells
 */
public record RadioContact(
    boolean imsVoice, Instant at, @Nullable Integer ratType, @Nullable Boolean non3gpp) {
  public RadioContact {
    Checks.require(ratType == null || ratType >= 0, "ratType must not be negative");
  }
}
