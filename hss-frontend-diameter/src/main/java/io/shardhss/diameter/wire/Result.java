package io.shardhss.diameter.wire;

import io.shardhss.core.model.eventsourcing.Reason;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The result of a request (RFC 6733 §7.1, TS 29.329 and TS 29.229 §6.2, TS 29.272 §7.4, TS 29.273
 * §10).
 *
 * @param experimental whether the code is one of 3GPP's, which overlap with the others
 */
public record Result(long code, boolean experimental) {
  private static final Map<Result, String> NAMES = new HashMap<>();

  public static final Result SUCCESS = base(2001, "SUCCESS");
  public static final Result COMMAND_UNSUPPORTED = base(3001, "COMMAND_UNSUPPORTED");
  public static final Result UNABLE_TO_DELIVER = base(3002, "UNABLE_TO_DELIVER");
  public static final Result REALM_NOT_SERVED = base(3003, "REALM_NOT_SERVED");
  public static final Result TOO_BUSY = base(3004, "TOO_BUSY");
  public static final Result LOOP_DETECTED = base(3005, "LOOP_DETECTED");
  public static final Result REDIRECT_INDICATION = base(3006, "REDIRECT_INDICATION");
  public static final Result APPLICATION_UNSUPPORTED = base(3007, "APPLICATION_UNSUPPORTED");
  public static final Result INVALID_HDR_BITS = base(3008, "INVALID_HDR_BITS");
  public static final Result UNKNOWN_PEER = base(3010, "UNKNOWN_PEER");
  public static final Result AVP_UNSUPPORTED = base(5001, "AVP_UNSUPPORTED");
  public static final Result AUTHORIZATION_REJECTED = base(5003, "AUTHORIZATION_REJECTED");
  public static final Result INVALID_AVP_VALUE = base(5004, "INVALID_AVP_VALUE");
  public static final Result MISSING_AVP = base(5005, "MISSING_AVP");
  public static final Result CONTRADICTING_AVPS = base(5007, "CONTRADICTING_AVPS");
  public static final Result AVP_OCCURS_TOO_MANY_TIMES = base(5009, "AVP_OCCURS_TOO_MANY_TIMES");
  public static final Result NO_COMMON_APPLICATION = base(5010, "NO_COMMON_APPLICATION");
  public static final Result UNSUPPORTED_VERSION = base(5011, "UNSUPPORTED_VERSION");
  public static final Result UNABLE_TO_COMPLY = base(5012, "UNABLE_TO_COMPLY");
  public static final Result INVALID_AVP_LENGTH = base(5014, "INVALID_AVP_LENGTH");
  public static final Result INVALID_MESSAGE_LENGTH = base(5015, "INVALID_MESSAGE_LENGTH");
  public static final Result NO_COMMON_SECURITY = base(5017, "NO_COMMON_SECURITY");

  public static final Result FIRST_REGISTRATION = tgpp(2001, "FIRST_REGISTRATION");
  public static final Result SUBSEQUENT_REGISTRATION = tgpp(2002, "SUBSEQUENT_REGISTRATION");
  public static final Result UNREGISTERED_SERVICE = tgpp(2003, "UNREGISTERED_SERVICE");
  public static final Result USER_DATA_NOT_AVAILABLE = tgpp(4100, "USER_DATA_NOT_AVAILABLE");
  public static final Result PRIOR_UPDATE_IN_PROGRESS = tgpp(4101, "PRIOR_UPDATE_IN_PROGRESS");
  public static final Result USER_UNKNOWN = tgpp(5001, "USER_UNKNOWN");
  public static final Result IDENTITIES_DONT_MATCH = tgpp(5002, "IDENTITIES_DONT_MATCH");
  public static final Result IDENTITY_NOT_REGISTERED = tgpp(5003, "IDENTITY_NOT_REGISTERED");
  public static final Result ROAMING_NOT_ALLOWED = tgpp(5004, "ROAMING_NOT_ALLOWED");
  public static final Result IDENTITY_ALREADY_REGISTERED =
      tgpp(5005, "IDENTITY_ALREADY_REGISTERED");
  public static final Result AUTH_SCHEME_NOT_SUPPORTED = tgpp(5006, "AUTH_SCHEME_NOT_SUPPORTED");
  public static final Result IN_ASSIGNMENT_TYPE = tgpp(5007, "IN_ASSIGNMENT_TYPE");
  public static final Result TOO_MUCH_DATA = tgpp(5008, "TOO_MUCH_DATA");
  public static final Result NOT_SUPPORTED_USER_DATA = tgpp(5009, "NOT_SUPPORTED_USER_DATA");
  public static final Result FEATURE_UNSUPPORTED = tgpp(5011, "FEATURE_UNSUPPORTED");
  public static final Result SERVING_NODE_FEATURE_UNSUPPORTED =
      tgpp(5012, "SERVING_NODE_FEATURE_UNSUPPORTED");
  public static final Result USER_DATA_NOT_RECOGNIZED = tgpp(5100, "USER_DATA_NOT_RECOGNIZED");
  public static final Result OPERATION_NOT_ALLOWED = tgpp(5101, "OPERATION_NOT_ALLOWED");
  public static final Result USER_DATA_CANNOT_BE_READ = tgpp(5102, "USER_DATA_CANNOT_BE_READ");
  public static final Result USER_DATA_CANNOT_BE_MODIFIED =
      tgpp(5103, "USER_DATA_CANNOT_BE_MODIFIED");
  public static final Result USER_DATA_CANNOT_BE_NOTIFIED =
      tgpp(5104, "USER_DATA_CANNOT_BE_NOTIFIED");
  public static final Result TRANSPARENT_DATA_OUT_OF_SYNC =
      tgpp(5105, "TRANSPARENT_DATA_OUT_OF_SYNC");
  public static final Result SUBS_DATA_ABSENT = tgpp(5106, "SUBS_DATA_ABSENT");
  public static final Result NO_SUBSCRIPTION_TO_DATA = tgpp(5107, "NO_SUBSCRIPTION_TO_DATA");
  public static final Result DSAI_NOT_AVAILABLE = tgpp(5108, "DSAI_NOT_AVAILABLE");

  public static final Result AUTHENTICATION_DATA_UNAVAILABLE =
      tgpp(4181, "AUTHENTICATION_DATA_UNAVAILABLE");
  public static final Result IDENTITY_UNKNOWN = tgpp(5401, "IDENTITY_UNKNOWN");
  public static final Result UNKNOWN_EPS_SUBSCRIPTION = tgpp(5420, "UNKNOWN_EPS_SUBSCRIPTION");
  public static final Result RAT_NOT_ALLOWED = tgpp(5421, "RAT_NOT_ALLOWED");
  public static final Result UNKNOWN_SERVING_NODE = tgpp(5423, "UNKNOWN_SERVING_NODE");
  public static final Result NO_NON_3GPP_SUBSCRIPTION = tgpp(5450, "USER_NO_NON_3GPP_SUBSCRIPTION");
  public static final Result RAT_TYPE_NOT_ALLOWED = tgpp(5452, "RAT_TYPE_NOT_ALLOWED");
  public static final Result TRUSTED_ACCESS_NOT_ALLOWED =
      tgpp(5455, "TRUSTED_NON_3GPP_ACCESS_NOT_ALLOWED");
  public static final Result UNTRUSTED_ACCESS_NOT_ALLOWED =
      tgpp(5456, "UNTRUSTED_NON_3GPP_ACCESS_NOT_ALLOWED");

  public static Result of(Reason reason) {
    return switch (reason) {
      case USER_DATA_CANNOT_BE_READ -> USER_DATA_CANNOT_BE_READ;
      case USER_DATA_CANNOT_BE_MODIFIED -> USER_DATA_CANNOT_BE_MODIFIED;
      case USER_DATA_CANNOT_BE_NOTIFIED -> USER_DATA_CANNOT_BE_NOTIFIED;
      case USER_DATA_NOT_RECOGNIZED -> USER_DATA_NOT_RECOGNIZED;
      case IDENTITY_NOT_REGISTERED -> IDENTITY_NOT_REGISTERED;
      case ROAMING_NOT_ALLOWED, ODB_ALL_APN, ODB_HPLMN_APN, ODB_VPLMN_APN -> ROAMING_NOT_ALLOWED;
      case AUTH_SCHEME_NOT_SUPPORTED -> AUTH_SCHEME_NOT_SUPPORTED;
      case IN_ASSIGNMENT_TYPE -> IN_ASSIGNMENT_TYPE;
      case SERVING_NODE_FEATURE_UNSUPPORTED -> SERVING_NODE_FEATURE_UNSUPPORTED;
      case AUTHORIZATION_REJECTED -> AUTHORIZATION_REJECTED;
      case UNKNOWN_EPS_SUBSCRIPTION -> UNKNOWN_EPS_SUBSCRIPTION;
      case RAT_NOT_ALLOWED -> RAT_NOT_ALLOWED;
      case UNKNOWN_SERVING_NODE -> UNKNOWN_SERVING_NODE;
      case AUTHENTICATION_DATA_UNAVAILABLE -> AUTHENTICATION_DATA_UNAVAILABLE;
      case NO_NON_3GPP_SUBSCRIPTION -> NO_NON_3GPP_SUBSCRIPTION;
      case RAT_TYPE_NOT_ALLOWED -> RAT_TYPE_NOT_ALLOWED;
      case TRUSTED_ACCESS_NOT_ALLOWED -> TRUSTED_ACCESS_NOT_ALLOWED;
      case UNTRUSTED_ACCESS_NOT_ALLOWED -> UNTRUSTED_ACCESS_NOT_ALLOWED;
      case USER_UNKNOWN, USER_UNFIT -> USER_UNKNOWN;
      case IDENTITIES_DONT_MATCH -> IDENTITIES_DONT_MATCH;
      case OPERATION_NOT_ALLOWED -> OPERATION_NOT_ALLOWED;
      case PRIOR_UPDATE_IN_PROGRESS -> PRIOR_UPDATE_IN_PROGRESS;
      case TRANSPARENT_DATA_OUT_OF_SYNC -> TRANSPARENT_DATA_OUT_OF_SYNC;
      case TOO_MUCH_DATA -> TOO_MUCH_DATA;
      case SUBS_DATA_ABSENT -> SUBS_DATA_ABSENT;
      case DSAI_NOT_AVAILABLE -> DSAI_NOT_AVAILABLE;
      case USER_DATA_NOT_AVAILABLE -> USER_DATA_NOT_AVAILABLE;
      case TOO_MANY_IDENTITIES -> AVP_OCCURS_TOO_MANY_TIMES;
      case USER_NAME_NEEDED -> MISSING_AVP;
      case INTENT_OPEN, SETTINGS_LAG -> TOO_BUSY;
      case UNABLE_TO_COMPLY, NOT_FOUND, INVALID, PRECONDITION_FAILED, CONFLICT -> UNABLE_TO_COMPLY;
    };
  }

  /** The result that an answer carries. */
  public static Result in(Avps answer) {
    return answer
        .find(Attribute.EXPERIMENTAL_RESULT)
        .map(
            group ->
                new Result(group.group().one(Attribute.EXPERIMENTAL_RESULT_CODE).number(), true))
        .orElseGet(() -> new Result(answer.one(Attribute.RESULT_CODE).number(), false));
  }

  /** An answer's result by name, with the sender's own words if it gave any. */
  public static String explain(Avps answer) {
    return in(answer)
        + answer.find(Attribute.ERROR_MESSAGE).map(field -> ": " + field.text()).orElse("");
  }

  /** Zh has a code of its own for an unknown user (TS 29.109 §6.2.2.1). */
  public Result on(long application) {
    return application == CommandCode.ZH && equals(USER_UNKNOWN) ? IDENTITY_UNKNOWN : this;
  }

  public void addTo(Avps answer) {
    if (experimental) {
      answer.add(
          Attribute.EXPERIMENTAL_RESULT,
          new Avps()
              .add(Attribute.VENDOR_ID, Attribute.TGPP)
              .add(Attribute.EXPERIMENTAL_RESULT_CODE, code));
    } else {
      answer.add(Attribute.RESULT_CODE, code);
    }
  }

  public boolean isSuccess() {
    return code / 1000 == 2;
  }

  /** A redirect is how an SLF serves a request. */
  public boolean isRefusal() {
    return !isSuccess() && !equals(REDIRECT_INDICATION);
  }

  /** Present for the results that are listed here. */
  public Optional<String> name() {
    return Optional.ofNullable(NAMES.get(this));
  }

  public boolean isProtocolError() {
    return code / 1000 == 3;
  }

  /** Whether the same request may succeed later, or by another way. */
  public boolean mayPass() {
    return isProtocolError() || code / 1000 == 4;
  }

  /** Whether the peer lacks the command, so that sending it again would not help. */
  public boolean isUnsupported() {
    return equals(COMMAND_UNSUPPORTED) || equals(APPLICATION_UNSUPPORTED);
  }

  private static Result base(int code, String name) {
    return named(new Result(code, false), name);
  }

  private static Result tgpp(int code, String name) {
    return named(new Result(code, true), code < 5000 ? name : "ERROR_" + name);
  }

  private static Result named(Result result, String name) {
    NAMES.put(result, "DIAMETER_" + name);
    return result;
  }

  @Override
  public String toString() {
    return NAMES.getOrDefault(this, experimental ? "experimental result" : "result")
        + " ("
        + code
        + ")";
  }
}
