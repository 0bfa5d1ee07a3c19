package io.shardhss.core.model.eventsourcing;

/** Why a request was refused. The names are those of TS 29.329 §6.2, where it has one. */
public enum Reason {
  USER_DATA_CANNOT_BE_READ,
  USER_DATA_CANNOT_BE_MODIFIED,
  USER_DATA_CANNOT_BE_NOTIFIED,
  USER_DATA_NOT_RECOGNIZED,
  USER_UNKNOWN,
  IDENTITIES_DONT_MATCH,
  OPERATION_NOT_ALLOWED,
  PRIOR_UPDATE_IN_PROGRESS,
  TRANSPARENT_DATA_OUT_OF_SYNC,
  TOO_MUCH_DATA,
  SUBS_DATA_ABSENT,
  DSAI_NOT_AVAILABLE,
  USER_DATA_NOT_AVAILABLE,
  UNABLE_TO_COMPLY,

  // TS 29.229 §6.2.
  IDENTITY_NOT_REGISTERED,
  ROAMING_NOT_ALLOWED,
  AUTH_SCHEME_NOT_SUPPORTED,
  IN_ASSIGNMENT_TYPE,
  SERVING_NODE_FEATURE_UNSUPPORTED,
  AUTHORIZATION_REJECTED,
  /** The request names several public identities, and its type takes one. */
  TOO_MANY_IDENTITIES,

  // TS 29.272 §7.4.
  UNKNOWN_EPS_SUBSCRIPTION,
  RAT_NOT_ALLOWED,
  UNKNOWN_SERVING_NODE,
  AUTHENTICATION_DATA_UNAVAILABLE,

  // Roaming is not allowed, because the node cannot enforce this barring (TS 29.272 §7.3.128).
  ODB_ALL_APN,
  ODB_HPLMN_APN,
  ODB_VPLMN_APN,
  // TS 29.273 §10.3.
  NO_NON_3GPP_SUBSCRIPTION,
  RAT_TYPE_NOT_ALLOWED,
  TRUSTED_ACCESS_NOT_ALLOWED,
  UNTRUSTED_ACCESS_NOT_ALLOWED,

  /** The identity is provisioned, but this request must be told that it is unknown. */
  USER_UNFIT,
  /** The identity has several private identities, and the request is about one. */
  USER_NAME_NEEDED,
  /** The subscriber must first learn how an intent has ended. The request is then asked again. */
  INTENT_OPEN,
  /** The entity's node has older settings than the request needs. It is asked again. */
  SETTINGS_LAG,
  /** What the request is about does not exist. */
  NOT_FOUND,
  /** The request is wrong, for instance in what it refers to. */
  INVALID,
  /** The request expects other data than is stored. */
  PRECONDITION_FAILED,
  /** The request clashes with stored data. */
  CONFLICT
}
