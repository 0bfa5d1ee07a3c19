package io.shardhss.core.model.data;

import io.shardhss.core.model.value.Checks;

/** Counts the changes to an item: 0 creates, and 65535 is followed by 1 (TS 29.328 §6.1.2.1). */
public record SequenceNumber(int value) {
  public static final SequenceNumber NEW = new SequenceNumber(0);

  private static final int MAX = 65535;

  public SequenceNumber {
    Checks.require(value >= 0 && value <= MAX, "a sequence number lies between 0 and 65535");
  }

  public SequenceNumber next() {
    return new SequenceNumber(value % MAX + 1);
  }

  @Override
  public String toString() {
    return Integer.toString(value);
  }
}
