package io.shardhss.diameter.trace;

import io.shardhss.core.procedure.swx.AaaAssignment;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.Map;

/** The checks of TS 29.273 that can refuse, and what a request of SWx is about. */
final class SwxSteps {
  private static final ProcedureStep NO_OTHER_SERVER =
      ProcedureStep.of(Result.IDENTITY_ALREADY_REGISTERED, "no other AAA server may have the user");

  static final List<ProcedureStep> MAR =
      clause(
          "8.1.2.1.2",
          new ProcedureStep(
              Result.AUTHORIZATION_REJECTED,
              "plmns",
              "the server must be allowed to speak for the user's network"),
          new ProcedureStep(
              Result.NO_NON_3GPP_SUBSCRIPTION,
              "is suspended",
              "the subscriber must not be suspended"),
          ProcedureStep.of(Result.NO_NON_3GPP_SUBSCRIPTION, "the user must have non-3GPP access"),
          ProcedureStep.of(Result.ROAMING_NOT_ALLOWED, "the visited network must be allowed"),
          ProcedureStep.of(Result.RAT_TYPE_NOT_ALLOWED, "the access type must be allowed"),
          ProcedureStep.of(Result.TRUSTED_ACCESS_NOT_ALLOWED, "a trusted access must be allowed"),
          ProcedureStep.of(
              Result.UNTRUSTED_ACCESS_NOT_ALLOWED, "an untrusted access must be allowed"),
          NO_OTHER_SERVER,
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "the scheme", "the scheme must be EAP-AKA or EAP-AKA'"),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "no keys", "the user must have keys"),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "AUTS", "the AUTS must be true"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY,
              "sequence numbers",
              "the sequence numbers must keep near the clock"));

  static final List<ProcedureStep> SAR =
      clause(
          "8.1.2.2.2.2",
          NO_OTHER_SERVER,
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY,
              "has authenticated",
              "the server must have fetched vectors first"),
          ProcedureStep.of(Result.NO_NON_3GPP_SUBSCRIPTION, "the user must have an APN"),
          ProcedureStep.of(
              Result.IDENTITY_NOT_REGISTERED, "a user whose gateway is named must be registered"),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "has no APN", "the user must have the APN"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "is not served", "the assignment type must be one of SWx"));

  private static final Map<Long, String> OWN_TYPES =
      Map.of(
          AaaAssignment.AAA_USER_DATA_REQUEST,
          "AAA_USER_DATA_REQUEST",
          AaaAssignment.PGW_UPDATE,
          "PGW_UPDATE");

  private SwxSteps() {}

  static String assignment(Avps request) {
    return request.all(Attribute.SERVER_ASSIGNMENT_TYPE).stream()
        .findFirst()
        .map(type -> OWN_TYPES.get(type.number()))
        .orElseGet(() -> CxSteps.assignment(request));
  }

  private static List<ProcedureStep> clause(String clause, ProcedureStep... own) {
    return ProcedureStep.allIn(
        "TS 29.273 §" + clause, ProcedureStep.of(Result.USER_UNKNOWN, "the IMSI must exist"), own);
  }
}
