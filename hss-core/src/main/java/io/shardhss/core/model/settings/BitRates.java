package io.shardhss.core.model.settings;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.value.Checks;
import org.jspecify.annotations.Nullable;

/** An aggregate maximum bit rate, in bit/s (TS 29.272 §7.3.41). */
public record BitRates(long uplink, long downlink) {
  /** The extended AVPs hold 32 bits of kbit/s. */
  private static final long MAX = 4_000_000_000_000L;

  public static final long MAX_UNEXTENDED = 0xFFFFFFFFL;

  public static final BitRates USUAL = new BitRates(1_000_000_000, 1_000_000_000);

  public BitRates {
    Checks.require(
        Math.min(uplink, downlink) >= 0 && Math.max(uplink, downlink) <= MAX,
        "a bit rate lies between 0 and " + MAX);
    Checks.require(uplink + downlink > 0, "uplink and downlink cannot both be 0");
  }

  /** What a node without the extended AVPs can be told. */
  public BitRates withoutExtension() {
    return new BitRates(Math.min(uplink, MAX_UNEXTENDED), Math.min(downlink, MAX_UNEXTENDED));
  }

  /** The usual rate stands for one that is left out. */
  public static BitRates of(@Nullable Long uplink, @Nullable Long downlink) {
    return new BitRates(
        requireNonNullElse(uplink, USUAL.uplink), requireNonNullElse(downlink, USUAL.downlink));
  }
}
