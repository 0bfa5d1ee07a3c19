package io.shardhss.cli.bulk;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.shardhss.cli.bulk.Lines.Line;
import io.shardhss.cli.foreign.FileFindings;
import io.shardhss.cli.foreign.ForeignReader;
import io.shardhss.cli.foreign.ForeignReader.Entry;
import io.shardhss.cli.foreign.Open5gsDocument;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Open5GS's documents as mongoexport and Compass write them in CSV: a header names a path such as
 * {@code security.k}, and a cell may hold JSON.
 */
record Open5gsCsv(Lines lines, Header header, FileFindings findings) implements ForeignReader {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final int MAX_DEPTH = 16;

  static boolean has(Header header) {
    return header.names().stream().anyMatch(name -> name.matches("security(\\..+)?"));
  }

  @Override
  public Optional<Entry> next() throws IOException {
    Optional<Line> line = lines.next();
    while (line.isPresent()
        && (line.get().number() <= header.line()
            || split(line.get()).fields().stream().allMatch(CsvRecord.Field::isBlank))) {
      line = lines.next();
    }
    return line.map(
        row ->
            new Entry(
                row.number(),
                "a document",
                () -> new Open5gsDocument(document(row), findings).item()));
  }

  private CsvRecord split(Line line) {
    return CsvRecord.split(line.text(), header.separator());
  }

  /** An array becomes an object whose fields are numbers, which is read in the same way. */
  private JsonNode document(Line line) {
    CsvRecord record = split(line);
    Checks.require(
        record.end() == CsvRecord.End.WHOLE && record.fields().size() <= header.names().size(),
        "its cells do not fit the header");
    ObjectNode document = Json.object();
    for (int i = 0; i < record.fields().size(); i++) {
      String cell = Cells.undress(record.fields().get(i).text());
      List<String> path =
          List.of(header.names().get(i).replace("]", "").split("[.\\[]", MAX_DEPTH));
      if (!cell.isEmpty()) {
        ObjectNode parent = document;
        for (String step : path.subList(0, path.size() - 1)) {
          parent = parent.get(step) instanceof ObjectNode known ? known : parent.putObject(step);
        }
        parent.set(
            path.get(path.size() - 1),
            value(path.equals(List.of("imsi")) ? Cells.value(Column.Kind.IMSI, cell) : cell));
      }
    }
    return document;
  }

  private static JsonNode value(String cell) {
    try {
      return cell.startsWith("[") || cell.startsWith("{")
          ? MAPPER.readTree(cell)
          : new TextNode(cell);
    } catch (JsonProcessingException wrong) {
      throw new InvalidValueException("a cell holds damaged JSON");
    }
  }
}
