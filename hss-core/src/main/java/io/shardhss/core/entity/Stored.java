package io.shardhss.core.entity;

/** Whether a write made something new. */
public enum Stored {
  CREATED,
  REPLACED;

  public static Stored where(boolean existed) {
    return existed ? REPLACED : CREATED;
  }
}
