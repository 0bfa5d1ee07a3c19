package io.shardhss.cli.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.io.StringWriter;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvRowsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"=1+1", "+1", "-1", "@SUM(A1)", "'a", " =1", "=\"a\"", "a,\"b\"", "#a", "{\"zoë"})
  void noCellIsAFormulaAndEachIsReadBack(String id) throws IOException {
    StringWriter out = new StringWriter();
    CsvRows.writeHeader(out);
    assertThat(CsvRows.write(subscriber(id), out)).isEmpty();
    assertThat(CSVParser.parse(out.toString(), CSVFormat.EXCEL).getRecords().get(1))
        .noneMatch(cell -> cell.matches("\\s*[=+@-].*"));
    assertThat(FileContents.of(out.toString()).column("id")).containsExactly(id);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a ", "1.01E+12", "7.0", "a;=1+1"})
  void whatWouldNotComeBackOrBeSafeIsLeftOut(String id) throws IOException {
    StringWriter out = new StringWriter();
    assertThat(CsvRows.write(subscriber(id), out)).contains("its id safely");
    assertThat(out.toString()).isEmpty();
  }

  private static ObjectNode subscriber(String id) {
    ObjectNode json = Json.object().put("id", id);
    json.putArray("privateIdentities").addObject().put("id", "+1555@ims.test");
    json.putArray("publicIdentities").addObject().put("uri", "sip:a@ims.test");
    return json;
  }
}
