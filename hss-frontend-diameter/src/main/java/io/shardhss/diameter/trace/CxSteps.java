package io.shardhss.diameter.trace;

import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.sh.UserIdentities;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.stream.Stream;

/** The checks of TS 29.228 that can refuse, and what a request of Cx is about. */
final class CxSteps {
  static final List<ProcedureStep> UAR =
      clause(
          "6.1.1.1",
          new ProcedureStep(
              Result.AUTHORIZATION_REJECTED,
              "is barred",
              "some identity of the set must not be barred"),
          ProcedureStep.of(Result.ROAMING_NOT_ALLOWED, "the visited network must be allowed"),
          ProcedureStep.of(
              Result.IDENTITY_NOT_REGISTERED, "a user that deregisters must be registered"));

  static final List<ProcedureStep> SAR =
      clause(
          "6.1.2.1",
          ProcedureStep.of(Result.IN_ASSIGNMENT_TYPE, "the assignment type must suit the identity"),
          ProcedureStep.of(Result.IDENTITY_ALREADY_REGISTERED, "no other S-CSCF may have the user"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "is not assigned", "the S-CSCF must be the user's"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "profile is larger", "the profile must fit into an answer"),
          ProcedureStep.of(Result.TOO_MUCH_DATA, "the restoration data must be within the limits"),
          ProcedureStep.of(
              Result.SERVING_NODE_FEATURE_UNSUPPORTED,
              "a serving node must support P-CSCF restoration"));

  static final List<ProcedureStep> LIR =
      clause(
          "6.1.4.1",
          ProcedureStep.of(
              Result.IDENTITY_NOT_REGISTERED,
              "the user must be registered, or have services for when it is not"));

  static final List<ProcedureStep> MAR =
      clause(
          "6.3.1",
          ProcedureStep.of(
              Result.AUTH_SCHEME_NOT_SUPPORTED, "the user must have credentials for the scheme"),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "AUTS", "the AUTS must be true"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "resynchronise", "only the user's S-CSCF may resynchronise"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY,
              "sequence numbers",
              "the sequence numbers must keep near the clock"));

  private CxSteps() {}

  static String assignment(Avps request) {
    List<ServerAssignmentType> types = List.of(ServerAssignmentType.values());
    return request.all(Attribute.SERVER_ASSIGNMENT_TYPE).stream()
        .filter(type -> type.number() < types.size())
        .findFirst()
        .map(type -> type.choice(types).name())
        .orElse("");
  }

  static String scheme(Avps request) {
    return request.all(Attribute.SIP_AUTH_DATA_ITEM).stream()
        .limit(1)
        .flatMap(item -> item.group().all(Attribute.SIP_AUTHENTICATION_SCHEME).stream())
        .findFirst()
        .map(UserIdentities::shown)
        .orElse("");
  }

  static String network(Avps request) {
    return request.all(Attribute.VISITED_NETWORK_IDENTIFIER).stream()
        .findFirst()
        .map(UserIdentities::shown)
        .orElse("");
  }

  private static List<ProcedureStep> clause(String clause, ProcedureStep... own) {
    Stream<ProcedureStep> shared =
        Stream.of(
            ProcedureStep.of(
                Result.USER_UNKNOWN, "the identities must exist, and be of a kind that suits"),
            ProcedureStep.of(Result.IDENTITIES_DONT_MATCH, "the identities must go together"),
            new ProcedureStep(
                Result.AUTHORIZATION_REJECTED,
                "is suspended",
                "the user must be entitled to register"));
    return Stream.concat(
            Stream.of(
                new ProcedureStep(
                    Result.USER_UNKNOWN,
                    "has no HSS",
                    "TS 29.228 §6.4: the user must have an HSS")),
            Stream.concat(shared, Stream.of(own)).map(step -> step.in("TS 29.228 §" + clause)))
        .toList();
  }
}
