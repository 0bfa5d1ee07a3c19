package io.shardhss.core.settings;

import io.shardhss.core.entity.Reason;

/** What an application server may ask for on Sh. */
public enum Operation {
  PULL(Reason.USER_DATA_CANNOT_BE_READ),
  UPDATE(Reason.USER_DATA_CANNOT_BE_MODIFIED),
  SUBSCRIBE(Reason.USER_DATA_CANNOT_BE_NOTIFIED);

  private final Reason withoutPermission;

  Operation(Reason withoutPermission) {
    this.withoutPermission = withoutPermission;
  }

  public Reason withoutPermission() {
    return withoutPermission;
  }
}
