package io.shardhss.diameter.trace;

import io.shardhss.diameter.wire.Result;
import java.util.List;

/** The checks of TS 29.109 that can refuse. */
final class ZhSteps {
  private static final String SCHEME = "the scheme must be AKA or SIP Digest";

  static final List<ProcedureStep> MAR =
      ProcedureStep.allIn(
          "TS 29.109 §4.2",
          ProcedureStep.of(Result.IDENTITY_UNKNOWN, "the identity must exist"),
          ProcedureStep.of(
              Result.OPERATION_NOT_ALLOWED, "a public identity must have one private identity"),
          ProcedureStep.of(Result.AUTH_SCHEME_NOT_SUPPORTED, SCHEME),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "the scheme", SCHEME),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "does not belong", "the identities must go together"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "is suspended", "the subscriber must not be suspended"),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "no keys", "the user must have keys"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "no password", "the user must have a password"),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "AUTS", "the AUTS must be true"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY,
              "sequence numbers",
              "the sequence numbers must keep near the clock"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY,
              "settings are larger",
              "the security settings must fit into an answer"));

  private ZhSteps() {}
}
