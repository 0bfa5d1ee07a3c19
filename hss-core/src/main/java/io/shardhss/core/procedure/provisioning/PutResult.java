package io.shardhss.core.procedure.provisioning;

/** What putting a subscriber comes to. */
public enum PutResult {
  CREATED,
  REPLACED,
  UNCHANGED
}
