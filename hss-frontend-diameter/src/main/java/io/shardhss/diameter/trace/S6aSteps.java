package io.shardhss.diameter.trace;

import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Result;
import java.util.List;

/** The checks of TS 29.272 that can refuse, and what a request of S6a is about. */
final class S6aSteps {
  private static final String NOT_SUSPENDED = "the subscriber must not be suspended";
  private static final ProcedureStep HAS_APN =
      ProcedureStep.of(Result.UNKNOWN_EPS_SUBSCRIPTION, "the user must have an APN");

  static final List<ProcedureStep> AIR =
      clause(
          "5.2.3.1.3",
          HAS_APN,
          new ProcedureStep(
              Result.AUTHORIZATION_REJECTED,
              "plmns",
              "the node must be allowed to speak for the visited network"),
          new ProcedureStep(Result.AUTHORIZATION_REJECTED, "is suspended", NOT_SUSPENDED),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "resynchronised", "there may be one AUTS at most"),
          new ProcedureStep(
              Result.AUTHENTICATION_DATA_UNAVAILABLE, "no keys", "the user must have keys"),
          new ProcedureStep(
              Result.AUTHENTICATION_DATA_UNAVAILABLE, "AUTS", "the AUTS must be true"),
          ProcedureStep.of(
              Result.AUTHENTICATION_DATA_UNAVAILABLE,
              "the sequence numbers must keep near the clock"));

  static final List<ProcedureStep> ULR =
      clause(
          "5.2.1.1.3",
          new ProcedureStep(
              Result.AUTHORIZATION_REJECTED,
              "plmns",
              "the node must be allowed to speak for the visited network"),
          HAS_APN,
          ProcedureStep.of(Result.RAT_NOT_ALLOWED, "the access type must be allowed"),
          new ProcedureStep(Result.ROAMING_NOT_ALLOWED, "is suspended", NOT_SUSPENDED),
          new ProcedureStep(
              Result.ROAMING_NOT_ALLOWED, "is barred", "the node must support the user's barring"),
          ProcedureStep.of(Result.ROAMING_NOT_ALLOWED, "the visited network must be allowed"));

  static final List<ProcedureStep> PUR = clause("5.2.1.3.3");

  static final List<ProcedureStep> NOR =
      clause(
          "5.2.5.1.3",
          ProcedureStep.of(Result.UNKNOWN_SERVING_NODE, "the node must be the user's"),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "has no APN", "the user must have the APN"));

  private S6aSteps() {}

  static String network(Avps request) {
    try {
      return request.all(Attribute.VISITED_PLMN_ID).stream()
          .findFirst()
          .map(field -> "PLMN " + Plmn.of(field.bytes()))
          .orElse("");
    } catch (InvalidValueException malformed) {
      return "";
    }
  }

  private static List<ProcedureStep> clause(String clause, ProcedureStep... own) {
    return ProcedureStep.allIn(
        "TS 29.272 §" + clause, ProcedureStep.of(Result.USER_UNKNOWN, "the IMSI must exist"), own);
  }
}
