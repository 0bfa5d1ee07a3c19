package io.shardhss.shclient;

/**
 * The result of a request (RFC 6733 §7.1, TS 29.329 §6.2).
 *
 * @param code the Result-Code, or the Experimental-Result-Code
 * @param experimental whether the code is one of 3GPP's, which overlap with the others
 */
public record ResultCode(int code, boolean experimental) {
  /** The request was carried out. */
  public static final ResultCode SUCCESS = new ResultCode(2001, false);

  /** An agent has found no way to the HSS. */
  public static final ResultCode UNABLE_TO_DELIVER = new ResultCode(3002, false);

  /** The HSS has done nothing, and may be asked again. */
  public static final ResultCode TOO_BUSY = new ResultCode(3004, false);

  /** The HSS has failed, perhaps after it carried out the request. */
  public static final ResultCode UNABLE_TO_COMPLY = new ResultCode(5012, false);

  /** Another server is changing the same data. */
  public static final ResultCode PRIOR_UPDATE_IN_PROGRESS = new ResultCode(4101, true);

  /** The HSS does not have the user. */
  public static final ResultCode USER_UNKNOWN = new ResultCode(5001, true);

  /** This server lacks the permission to pull the data. */
  public static final ResultCode USER_DATA_CANNOT_BE_READ = new ResultCode(5102, true);

  /** The sequence number of an update is not the next one. */
  public static final ResultCode TRANSPARENT_DATA_OUT_OF_SYNC = new ResultCode(5105, true);

  /** The item to be watched does not exist. */
  public static final ResultCode SUBS_DATA_ABSENT = new ResultCode(5106, true);

  static final ResultCode COMMAND_UNSUPPORTED = new ResultCode(3001, false);
  static final ResultCode REDIRECT_INDICATION = new ResultCode(3006, false);
  static final ResultCode USER_DATA_NOT_RECOGNIZED = new ResultCode(5100, true);

  /** Whether the code is one of 2xxx. */
  public boolean isSuccess() {
    return code / 1000 == 2;
  }

  /** Whether the same request would be refused again (RFC 6733 §7.1.5). */
  boolean isPermanent() {
    return code / 1000 == 5 && !equals(UNABLE_TO_COMPLY);
  }

  /** The name in the specification and the number, such as {@code DIAMETER_SUCCESS (2001)}. */
  @Override
  public String toString() {
    return (experimental ? experimentalName() : baseName()) + " (" + code + ")";
  }

  private String baseName() {
    return switch (code) {
      case 2001 -> "DIAMETER_SUCCESS";
      case 3001 -> "DIAMETER_COMMAND_UNSUPPORTED";
      case 3002 -> "DIAMETER_UNABLE_TO_DELIVER";
      case 3003 -> "DIAMETER_REALM_NOT_SERVED";
      case 3004 -> "DIAMETER_TOO_BUSY";
      case 3005 -> "DIAMETER_LOOP_DETECTED";
      case 3006 -> "DIAMETER_REDIRECT_INDICATION";
      case 3007 -> "DIAMETER_APPLICATION_UNSUPPORTED";
      case 3008 -> "DIAMETER_INVALID_HDR_BITS";
      case 3010 -> "DIAMETER_UNKNOWN_PEER";
      case 5001 -> "DIAMETER_AVP_UNSUPPORTED";
      case 5003 -> "DIAMETER_AUTHORIZATION_REJECTED";
      case 5004 -> "DIAMETER_INVALID_AVP_VALUE";
      case 5005 -> "DIAMETER_MISSING_AVP";
      case 5007 -> "DIAMETER_CONTRADICTING_AVPS";
      case 5009 -> "DIAMETER_AVP_OCCURS_TOO_MANY_TIMES";
      case 5010 -> "DIAMETER_NO_COMMON_APPLICATION";
      case 5011 -> "DIAMETER_UNSUPPORTED_VERSION";
      case 5012 -> "DIAMETER_UNABLE_TO_COMPLY";
      case 5014 -> "DIAMETER_INVALID_AVP_LENGTH";
      case 5015 -> "DIAMETER_INVALID_MESSAGE_LENGTH";
      case 5017 -> "DIAMETER_NO_COMMON_SECURITY";
      default -> "result";
    };
  }

  private String experimentalName() {
    return switch (code) {
      case 4100 -> "DIAMETER_USER_DATA_NOT_AVAILABLE";
      case 4101 -> "DIAMETER_PRIOR_UPDATE_IN_PROGRESS";
      case 5001 -> "DIAMETER_ERROR_USER_UNKNOWN";
      case 5002 -> "DIAMETER_ERROR_IDENTITIES_DONT_MATCH";
      case 5008 -> "DIAMETER_ERROR_TOO_MUCH_DATA";
      case 5011 -> "DIAMETER_ERROR_FEATURE_UNSUPPORTED";
      case 5100 -> "DIAMETER_ERROR_USER_DATA_NOT_RECOGNIZED";
      case 5101 -> "DIAMETER_ERROR_OPERATION_NOT_ALLOWED";
      case 5102 -> "DIAMETER_ERROR_USER_DATA_CANNOT_BE_READ";
      case 5103 -> "DIAMETER_ERROR_USER_DATA_CANNOT_BE_MODIFIED";
      case 5104 -> "DIAMETER_ERROR_USER_DATA_CANNOT_BE_NOTIFIED";
      case 5105 -> "DIAMETER_ERROR_TRANSPARENT_DATA_OUT_OF_SYNC";
      case 5106 -> "DIAMETER_ERROR_SUBS_DATA_ABSENT";
      case 5107 -> "DIAMETER_ERROR_NO_SUBSCRIPTION_TO_DATA";
      case 5108 -> "DIAMETER_ERROR_DSAI_NOT_AVAILABLE";
      default -> "experimental result";
    };
  }
}
