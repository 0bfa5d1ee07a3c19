package io.shardhss.diameter.trace;

import static io.shardhss.diameter.wire.Result.DSAI_NOT_AVAILABLE;
import static io.shardhss.diameter.wire.Result.IDENTITIES_DONT_MATCH;
import static io.shardhss.diameter.wire.Result.OPERATION_NOT_ALLOWED;
import static io.shardhss.diameter.wire.Result.PRIOR_UPDATE_IN_PROGRESS;
import static io.shardhss.diameter.wire.Result.SUBS_DATA_ABSENT;
import static io.shardhss.diameter.wire.Result.TOO_MUCH_DATA;
import static io.shardhss.diameter.wire.Result.TRANSPARENT_DATA_OUT_OF_SYNC;
import static io.shardhss.diameter.wire.Result.UNABLE_TO_COMPLY;
import static io.shardhss.diameter.wire.Result.USER_DATA_CANNOT_BE_MODIFIED;
import static io.shardhss.diameter.wire.Result.USER_DATA_CANNOT_BE_NOTIFIED;
import static io.shardhss.diameter.wire.Result.USER_DATA_CANNOT_BE_READ;
import static io.shardhss.diameter.wire.Result.USER_DATA_NOT_AVAILABLE;
import static io.shardhss.diameter.wire.Result.USER_DATA_NOT_RECOGNIZED;
import static io.shardhss.diameter.wire.Result.USER_UNKNOWN;

import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.stream.Stream;

/** The steps of TS 29.328 §6.1 that can refuse, by their numbers in Release 16. */
final class ShSteps {
  private static final String DSAI_EXISTS = "the user must have the DSAI";

  static final List<ProcedureStep> PULL =
      clause(
          "6.1.1.1",
          USER_DATA_CANNOT_BE_READ,
          new Row("3a", OPERATION_NOT_ALLOWED, "no one IP binding", "the user must not be shared"),
          new Row("4", USER_DATA_NOT_AVAILABLE, "", "an update in progress must end in time"),
          new Row("5", DSAI_NOT_AVAILABLE, "", DSAI_EXISTS),
          new Row("5", TOO_MUCH_DATA, "", "the data must fit into an answer"));

  static final List<ProcedureStep> UPDATE =
      clause(
          "6.1.2.1",
          USER_DATA_CANNOT_BE_MODIFIED,
          new Row("", USER_DATA_NOT_RECOGNIZED, "", "the data must pass this HSS's validation"),
          new Row("4", OPERATION_NOT_ALLOWED, "is no distinct PSI", "the PSI must be distinct"),
          new Row("4a", DSAI_NOT_AVAILABLE, "", DSAI_EXISTS),
          new Row("4d", OPERATION_NOT_ALLOWED, "to SRVCC", "the user must have an STN-SR"),
          new Row("5", PRIOR_UPDATE_IN_PROGRESS, "", "nobody else may be updating the data"),
          new Row("6", TRANSPARENT_DATA_OUT_OF_SYNC, "", "the sequence number must be the next"),
          new Row("6", OPERATION_NOT_ALLOWED, "needs ServiceData", "a new item must have data"),
          new Row("6", TOO_MUCH_DATA, "", "the data must be within the size limits"));

  static final List<ProcedureStep> SUBSCRIBE =
      clause(
          "6.1.3.1",
          USER_DATA_CANNOT_BE_NOTIFIED,
          new Row("3a", DSAI_NOT_AVAILABLE, "", DSAI_EXISTS),
          new Row("5", SUBS_DATA_ABSENT, "", "the repository data must exist"),
          new Row("6", UNABLE_TO_COMPLY, " subscriptions", "there must be room for another"));

  /** A row without a number is a rule of the clause outside its steps. */
  private record Row(String number, Result result, String words, String rule) {
    ProcedureStep in(String clause) {
      String place = number.isEmpty() ? clause : clause + ", step " + number;
      return new ProcedureStep(result, words, "TS 29.328 §" + place + ": " + rule);
    }
  }

  private ShSteps() {}

  /** Adds the steps that the three procedures share. */
  private static List<ProcedureStep> clause(String clause, Result withoutPermission, Row... own) {
    Stream<Row> shared =
        Stream.of(
            new Row("1", withoutPermission, "", "the server must have the permission"),
            new Row("2", USER_UNKNOWN, "", "the user must exist"),
            new Row("2a", IDENTITIES_DONT_MATCH, "", "the User-Name must be the user's"),
            new Row(
                "", OPERATION_NOT_ALLOWED, "the Server-Name of", "a server may name only itself"),
            new Row(
                "",
                OPERATION_NOT_ALLOWED,
                "of another server",
                "the DSAI must be the server's own"),
            new Row("3", OPERATION_NOT_ALLOWED, "", "the identity must suit the Data-Reference"));
    return Stream.concat(
            Stream.of(
                new ProcedureStep(
                    USER_UNKNOWN, "has no HSS", "TS 29.328 §6.5: the user must have an HSS")),
            Stream.concat(Stream.of(own), shared).map(row -> row.in(clause)))
        .toList();
  }
}
