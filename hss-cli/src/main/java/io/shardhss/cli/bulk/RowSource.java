package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.cli.bulk.Lines.Line;
import io.shardhss.cli.foreign.DumpReader;
import io.shardhss.cli.foreign.Open5gsJson;
import io.shardhss.cli.sql.SqlDump;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The items of a file, one at a time. */
interface RowSource extends Closeable {
  /** How many lines may come before the header or the first object, empty ones aside. */
  int PREAMBLE = 50;

  /** How many bytes are searched for the signs of a dump or of Open5GS. */
  int START = 1 << 16;

  Pattern OBJECT = Pattern.compile("\\{\\h*(\".*|})");
  Pattern DOCUMENT = Pattern.compile("\\{|\\[\\h*(\\{.*|]|)");

  Optional<SourceRow> next() throws IOException;

  @Override
  default void close() throws IOException {}

  /** Tells the format by the content. */
  static RowSource of(InputStream file, Reading reading) throws IOException {
    PushbackInputStream in = new PushbackInputStream(file, START);
    byte[] bytes = in.readNBytes(START);
    Optional<Charset> wide =
        Encodings.wide(Arrays.copyOf(bytes, Math.min(bytes.length, Encodings.SAMPLE)));
    Charset charset = wide.orElse(ISO_8859_1);
    int mark = Encodings.markLength(bytes, wide.orElse(UTF_8));
    in.unread(bytes, mark, bytes.length - mark);
    String start = new String(bytes, mark, bytes.length - mark, charset);
    RowSource source;
    if (Open5gsJson.begins(start)) {
      source =
          new ForeignSource(
              new Open5gsJson(new InputStreamReader(in, wide.orElse(UTF_8)), reading.findings()));
    } else if (SqlDump.begins(start)) {
      source =
          new ForeignSource(
              DumpReader.of(
                  new InputStreamReader(in, charset), wide.isPresent(), reading.findings()));
    } else {
      source = ofLines(new Lines(in, wide, reading.notices()), reading);
    }
    if (reading.options().transportKey().isPresent() && !(source instanceof CsvSource)) {
      source.close();
      throw new IOException("A transport key goes with a CSV or var_out file");
    }
    return source;
  }

  private static RowSource ofLines(Lines lines, Reading reading) throws IOException {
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
    Optional<CsvDialect.Found> table =
        CsvDialect.among(start.stream().takeWhile(it -> !is(OBJECT, it)).toList());
    if (table.isPresent() && Open5gsCsv.has(table.get().header())) {
      lines.putBack(start);
      return new ForeignSource(new Open5gsCsv(lines, table.get().header(), reading.findings()));
    }
    if (table.isPresent()) {
      return new CsvSource(lines, start, table.get(), reading);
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
