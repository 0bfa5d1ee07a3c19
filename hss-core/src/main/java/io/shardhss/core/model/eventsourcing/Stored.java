package io.shardhss.core.model.eventsourcing;

/** Whether a write made something new. */
public enum Stored {
  CREATED,
  REPLACED;

  public static Stored where(boolean existed) {
    return existed ? REPLACED : CREATED;
  }
}
