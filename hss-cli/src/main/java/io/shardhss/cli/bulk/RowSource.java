package io.shardhss.cli.bulk;

import io.shardhss.cli.bulk.Lines.Line;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The items of a file, one at a time. */
interface RowSource {
  /** How many lines may come before the header or the first object, empty ones aside. */
  int PREAMBLE = 50;

  Pattern OBJECT = Pattern.compile("\\{\\h*(\".*|})");
  Pattern DOCUMENT = Pattern.compile("\\{|\\[\\h*(\\{.*|]|)");

  Optional<SourceRow> next() throws IOException;

  /** Tells the format by the content. */
  static RowSource of(InputStream in, Notices notices) throws IOException {
    Lines lines = new Lines(in, notices);
    List<Line> start = new ArrayList<>();
    for (long length = 0; start.size() <= PREAMBLE && length < Lines.MAX_LENGTH; ) {
      Optional<Line> line = lines.next();
      if (line.isEmpty()) {
        break;
      }
      if (!line.get().isBlank()) {
        start.add(line.get());
        length += line.get().text().length();
      }
    }
    if (!start.isEmpty() && is(DOCUMENT, start.get(0))) {
      throw new IOException(
          "The file is one JSON document, but JSON Lines has one subscriber a line; jq -c '.[]'"
              + " converts an array, and jq -c . objects");
    }
    Optional<Header> header =
        Header.among(start.stream().takeWhile(it -> !is(OBJECT, it)).toList());
    if (header.isPresent()) {
      return new CsvSource(lines, start, header.get(), notices);
    }
    if (!start.isEmpty() && start.stream().noneMatch(line -> line.text().contains("{"))) {
      throw new IOException(
          "The file is neither JSON Lines nor CSV with a header: none of its first "
              + PREAMBLE
              + " lines names a column id, imsi or private_identity");
    }
    lines.putBack(start);
    return new JsonSource(lines);
  }

  private static boolean is(Pattern form, Line line) {
    return form.matcher(Cells.strip(line.text())).matches();
  }
}
