package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.bulk.BulkRow;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.http.json.Json;
import io.shardhss.http.json.SubscriberJson;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes subscribers as CSV, but only those that an import would read back as they are. */
final class CsvRows {
  private static final List<Column> COLUMNS = Column.shown();

  /** A spreadsheet that splits at semicolons would find a formula here, quotes or no quotes. */
  private static final Pattern FORMULA_WITHIN = Pattern.compile(";[\\h\"]*[=+@-]");

  private CsvRows() {}

  static void writeHeader(Writer out) throws IOException {
    CSVFormat.RFC4180.printRecord(out, COLUMNS.stream().map(Column::header).toArray());
  }

  /** Gives what keeps the subscriber out, if anything does. */
  static Optional<String> write(JsonNode subscriber, Writer out) throws IOException {
    SubscriberId id = new SubscriberId(subscriber.path("id").asText());
    Profile profile =
        SubscriberJson.draft(id, Json.parse(subscriber.toString().getBytes(UTF_8))).profile();
    BulkRow row = BulkRow.of(id, profile);
    Optional<String> obstacle =
        BulkRow.loss(profile)
            .or(
                () ->
                    COLUMNS.stream()
                        .filter(column -> !survives(row, column))
                        .findFirst()
                        .map(column -> "its " + column.header() + " safely"));
    if (obstacle.isEmpty()) {
      CSVFormat.RFC4180.printRecord(
          out, COLUMNS.stream().map(column -> Cells.dress(row.cell(column))).toArray());
    }
    return obstacle;
  }

  private static boolean survives(BulkRow row, Column column) {
    String value = row.cell(column);
    try {
      Cells.checkId(row);
      return !FORMULA_WITHIN.matcher(value).find()
          && Cells.value(column.kind(), Cells.undress(Cells.dress(value))).equals(value);
    } catch (InvalidValueException refused) {
      return false;
    }
  }
}
