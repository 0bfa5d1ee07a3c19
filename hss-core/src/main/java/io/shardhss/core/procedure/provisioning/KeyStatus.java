package io.shardhss.core.procedure.provisioning;

/** Whether a subscriber that has been put can authenticate. */
public enum KeyStatus {
  STORED,
  /** Some private identity has neither keys nor a password. */
  MISSING,
  /** A private identity has got another IMSI, but no other keys. */
  OF_FORMER_IMSI
}
