package io.shardhss.diameter.overload;

import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import java.util.function.LongSupplier;

/**
 * What one peer is told about an overload that has cost it requests: a host report for the loss
 * algorithm (RFC 7683 §5.2.1.4).
 */
final class Abatement {
  static final int VALIDITY_SECONDS = 10;
  private static final int HOST_REPORT = 0;
  private static final double FIRST_SHARE = 0.9;
  private static final double LEAST_SHARE = 0.05;
  private final LongSupplier sequences;

  /** Of its requests, the share that the peer should send. */
  private double share = FIRST_SHARE;

  private boolean counted;
  private int offered;
  private int refused;
  private int secondsEnded;
  private byte[] report;

  Abatement(LongSupplier sequences) {
    this.sequences = sequences;
    report = encode();
  }

  synchronized void offered() {
    offered++;
  }

  synchronized void refused() {
    refused++;
  }

  /** The content of OC-OLR. */
  synchronized byte[] report() {
    return report;
  }

  /**
   * To be called each second. The share shrinks by what was refused, or else grows gently, so that
   * the load does not return at once. Says false when the end has been told for as long as an
   * earlier report may be valid.
   */
  synchronized boolean review() {
    // The first second was counted only from its first refusal on, so its share says nothing.
    if (refused == 0) {
      share = Math.min(1, share * 1.1 + 0.02);
    } else if (counted) {
      share = Math.max(LEAST_SHARE, share * (1 - (double) refused / Math.max(offered, refused)));
    }
    counted = true;
    offered = 0;
    refused = 0;
    secondsEnded = share < 1 ? 0 : secondsEnded + 1;
    if (secondsEnded <= 1) {
      report = encode();
    }
    return secondsEnded <= VALIDITY_SECONDS;
  }

  /** Validity runs from the first sight of a sequence number, so each renewal has a new one. */
  private byte[] encode() {
    return new Avps()
        .addUnsigned64(Attribute.OC_SEQUENCE_NUMBER, sequences.getAsLong())
        .add(Attribute.OC_REPORT_TYPE, HOST_REPORT)
        .add(Attribute.OC_REDUCTION_PERCENTAGE, Math.round(100 * (1 - share)))
        .add(Attribute.OC_VALIDITY_DURATION, share < 1 ? VALIDITY_SECONDS : 0)
        .encode();
  }
}
