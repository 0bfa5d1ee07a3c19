package io.shardhss.diameter.trace;

import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.stream.Stream;

/**
 * A check that can refuse a request. In a list of steps the first that fits is the one.
 *
 * @param words those of the Error-Message, where several checks give the same result
 */
record ProcedureStep(Result result, String words, String name) {
  private static final String SIZE = "Message size: the peer must be able to take the message";
  private static final String STORE = "The store: Cassandra and the user's shard must be in reach";
  private static final String OVERLOAD = "Overload: the node must have room for the request";

  /** The checks that are the same for every command. */
  static final List<ProcedureStep> COMMON =
      List.of(
          new ProcedureStep(Result.TOO_BUSY, "is overloaded", OVERLOAD),
          new ProcedureStep(
              Result.TOO_BUSY, "have not been read", "Overload: the peer must read its answers"),
          new ProcedureStep(
              Result.TOO_BUSY, "is closing", "RFC 6733 §5.4: the connection must be open"),
          of(Result.TOO_BUSY, STORE),
          of(Result.UNSUPPORTED_VERSION, "RFC 6733 §3: the header must be sound"),
          of(Result.INVALID_MESSAGE_LENGTH, "RFC 6733 §3: the header must be sound"),
          of(Result.INVALID_HDR_BITS, "RFC 6733 §3: the header must be sound"),
          of(Result.INVALID_AVP_LENGTH, "RFC 6733 §4.1: each AVP's length must be sound"),
          of(Result.AVP_UNSUPPORTED, "RFC 6733 §4.1: an AVP with the M bit must be known"),
          of(Result.UNKNOWN_PEER, "RFC 6733 §5.3: the peer must be known"),
          of(Result.NO_COMMON_APPLICATION, "RFC 6733 §5.3: an application must be shared"),
          of(Result.NO_COMMON_SECURITY, "RFC 6733 §5.3: the security must be shared"),
          of(Result.LOOP_DETECTED, "RFC 6733 §6.1.3: the route must have no loop"),
          of(Result.REALM_NOT_SERVED, "RFC 6733 §6.1.4: the request must be for this realm"),
          of(Result.UNABLE_TO_DELIVER, "RFC 6733 §6.1: the destination must be here or in reach"),
          of(Result.APPLICATION_UNSUPPORTED, "RFC 6733 §7.1.3: the application must be served"),
          of(Result.COMMAND_UNSUPPORTED, "RFC 6733 §7.1.3: the command must be served"),
          of(Result.AUTHORIZATION_REJECTED, "The peer's role: it must allow this request"),
          of(Result.MISSING_AVP, "RFC 6733 §7.1.5: each AVP that is needed must be there"),
          of(Result.INVALID_AVP_VALUE, "RFC 6733 §7.1.5: each AVP's value must be valid"),
          of(Result.CONTRADICTING_AVPS, "RFC 6733 §7.1.5: the AVPs must agree"),
          of(Result.AVP_OCCURS_TOO_MANY_TIMES, "RFC 6733 §7.1.5: no AVP may occur too often"),
          of(Result.FEATURE_UNSUPPORTED, "TS 29.229 §7.2.1: a mandatory feature must be known"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY, "AVPs, nested", "This HSS's limit on a message's AVPs"),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "maxMessageSize", SIZE),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "SCTP sends at most", SIZE),
          new ProcedureStep(Result.UNABLE_TO_COMPLY, "an internal error", "A fault in this HSS"),
          new ProcedureStep(
              Result.UNABLE_TO_COMPLY,
              "did not answer, so",
              "TS 29.328 §6.5: the user's HSS must answer the proxy"),
          of(Result.UNABLE_TO_COMPLY, STORE));

  static ProcedureStep of(Result result, String name) {
    return new ProcedureStep(result, "", name);
  }

  static List<ProcedureStep> allIn(String clause, ProcedureStep first, ProcedureStep... rest) {
    return Stream.concat(Stream.of(first), Stream.of(rest)).map(step -> step.in(clause)).toList();
  }

  ProcedureStep in(String clause) {
    return new ProcedureStep(result, words, clause + ": " + name);
  }

  boolean fits(Result given, String detail) {
    return result.equals(given) && detail.contains(words);
  }
}
