package io.shardhss.core.procedure.cx;

/** The values of Server-Assignment-Type, in their order (TS 29.229 §6.3.15). */
public enum ServerAssignmentType {
  // D needs a distinct public user identity, S deregisters and may name several, P is answered with
  // the profile.
  NO_ASSIGNMENT("P", Effect.NONE),
  REGISTRATION("DP", Effect.REGISTER),
  RE_REGISTRATION("DP", Effect.REGISTER),
  UNREGISTERED_USER("P", Effect.SERVE),
  TIMEOUT_DEREGISTRATION("S", Effect.RELEASE),
  USER_DEREGISTRATION("DS", Effect.RELEASE),
  TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME("S", Effect.KEEP),
  USER_DEREGISTRATION_STORE_SERVER_NAME("DS", Effect.KEEP),
  ADMINISTRATIVE_DEREGISTRATION("S", Effect.RELEASE),
  AUTHENTICATION_FAILURE("D", Effect.FAIL),
  AUTHENTICATION_TIMEOUT("D", Effect.FAIL),
  DEREGISTRATION_TOO_MUCH_DATA("S", Effect.RELEASE),
  AAA_USER_DATA_REQUEST("", Effect.FOREIGN),
  PGW_UPDATE("", Effect.FOREIGN),
  RESTORATION("", Effect.FOREIGN);

  /** The rows of TS 29.228 §6.1.2.1, step 6. The last types belong to SWx. */
  enum Effect {
    NONE,
    REGISTER,
    SERVE,
    RELEASE,
    KEEP,
    FAIL,
    FOREIGN
  }

  final Effect effect;
  private final String flags;

  ServerAssignmentType(String flags, Effect effect) {
    this.flags = flags;
    this.effect = effect;
  }

  public boolean deregisters() {
    return flags.contains("S");
  }

  public boolean needsOwner() {
    return effect == Effect.REGISTER || effect == Effect.FAIL;
  }

  boolean needsDistinctUser() {
    return flags.contains("D");
  }

  boolean givesProfile() {
    return flags.contains("P");
  }
}
