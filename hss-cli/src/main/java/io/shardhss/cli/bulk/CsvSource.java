package io.shardhss.cli.bulk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.bulk.CsvRecord.Field;
import io.shardhss.cli.bulk.Lines.Line;
import io.shardhss.cli.foreign.FileFindings;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.bulk.BulkRow;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows below a header. */
final class CsvSource implements RowSource {
  private static final int MAX_LINES_OF_A_ROW = 100;

  private static final Pattern TRANSPORT_KEY =
      Pattern.compile("(?i)\\W*transport_?key\\s*:\\s*0*[1-9].*");

  private final Lines lines;
  private final Notices notices;
  private final FileFindings findings;
  private final KeyColumns keys;
  private final CsvDialect dialect;
  private Header header;

  /** {@code start} are the lines that have been read to find the header. */
  CsvSource(Lines lines, List<Line> start, CsvDialect.Found found, Reading reading)
      throws IOException {
    this.lines = lines;
    header = found.header();
    dialect = found.dialect();
    notices = reading.notices();
    findings = reading.findings();
    keys = new KeyColumns(reading.options());
    lines.putBack(start.stream().filter(line -> line.number() > header.line()).toList());
    if (reading.options().transportKey().isEmpty()) {
      start.stream()
          .filter(it -> TRANSPORT_KEY.matcher(it.text()).matches())
          .findFirst()
          .ifPresent(
              it ->
                  notices.once(
                      "line " + it.number(),
                      "the file names a transport key, but its keys are taken as they stand; if"
                          + " they are encrypted, import it again with --transport-mode"));
    }
    if (start.stream()
        .anyMatch(it -> it.number() < header.line() && !Header.HINT.matcher(it.text()).matches())) {
      notices.once("line " + header.line(), "this is the header, and what is above it is skipped");
    }
    checkHeader();
  }

  private void checkHeader() throws IOException {
    keys.check(header);
    for (int i = 0; i < header.names().size(); i++) {
      Optional<Column> column = header.columns().get(i);
      if (column.isPresent() && header.indexOf(column.get()) < i) {
        throw new IOException(
            "The header has a column twice, as %s and as %s in %s; join the two"
                .formatted(
                    Checks.quote(header.names().get(header.indexOf(column.get()))),
                    Checks.quote(header.names().get(i)),
                    header.place(header.line(), i)));
      }
      if (column.isEmpty()
          && !header.names().get(i).isEmpty()
          && !dialect.reads(header.names().get(i))) {
        String name = "the column " + Checks.quote(header.names().get(i));
        findings.leaveOut(name);
        if (header.line() > 0) {
          notices.once(header.place(header.line(), i), name + " is unknown, and is ignored");
        }
      }
    }
  }

  @Override
  public Optional<SourceRow> next() throws IOException {
    for (Optional<Line> line = lines.next(); line.isPresent(); line = lines.next()) {
      long number = line.get().number();
      if (line.get().isTooLong()) {
        return Optional.of(fault(number, -1, Lines.TOO_LONG));
      }
      Line text = new Line(number, dialect.clean(line.get().text()));
      Optional<Header> next = header.successor(text);
      if (next.isPresent()) {
        adopt(next.get());
        continue;
      }
      CsvRecord record = record(text);
      List<Field> fields = record.fields();
      if (record.end() != CsvRecord.End.WHOLE) {
        return Optional.of(fault(number, fields.size(), "its quotes do not enclose the cell"));
      }
      if (!fields.stream().allMatch(Field::isBlank)) {
        return Optional.of(item(number, fields));
      }
    }
    return Optional.empty();
  }

  /**
   * A cell in quotes may go on in the next lines. Where that leads nowhere, or would put other rows
   * into a cell that takes no such thing, the quote was a stray one and spoils only its own line.
   */
  private CsvRecord record(Line first) throws IOException {
    CsvRecord alone = CsvRecord.split(first.text(), header.separator());
    CsvRecord record = alone;
    List<Line> more = new ArrayList<>();
    StringBuilder text = new StringBuilder(first.text());
    while (record.end() == CsvRecord.End.IN_QUOTES
        && more.size() < MAX_LINES_OF_A_ROW - 1
        && text.length() < Lines.MAX_LENGTH) {
      Optional<Line> line = lines.next();
      if (line.isEmpty()) {
        break;
      }
      more.add(line.get());
      record =
          CsvRecord.split(
              text.append('\n').append(line.get().text()).toString(), header.separator());
    }
    if (record.end() != CsvRecord.End.WHOLE || swallowsRows(record.fields())) {
      lines.putBack(more);
      return alone;
    }
    if (!more.isEmpty()) {
      notices.once("line " + first.number(), "a cell in quotes goes on in the next line");
    }
    return record;
  }

  private boolean swallowsRows(List<Field> fields) {
    return IntStream.range(0, Math.min(fields.size(), header.columns().size()))
        .filter(i -> header.columns().get(i).isPresent())
        .mapToObj(i -> Cells.strip(fields.get(i).text()))
        .anyMatch(text -> text.contains("\n") && text.indexOf(header.separator()) >= 0);
  }

  private void adopt(Header next) throws IOException {
    if (!next.columns().equals(header.columns())) {
      notices.once(
          "line " + next.line(), "this is another header, and holds for the rows below it");
    }
    header = next;
    checkHeader();
  }

  private SourceRow item(long line, List<Field> fields) throws IOException {
    for (int i = 0; i < fields.size(); i++) {
      if (i >= header.names().size() && !fields.get(i).isBlank()) {
        return fault(line, i, "the header has no such column; does a cell lack its quotes?");
      }
    }
    Map<Column, String> cells = new EnumMap<>(Column.class);
    Map<String, String> own = new HashMap<>();
    for (int i = 0; i < Math.min(fields.size(), header.names().size()); i++) {
      try {
        if (dialect.reads(header.names().get(i))) {
          own.put(Column.bare(header.names().get(i)), Cells.undress(fields.get(i).text()));
        } else {
          read(line, fields, i, cells);
        }
      } catch (InvalidValueException wrong) {
        return fault(line, i, wrong.getMessage());
      }
    }
    try {
      dialect.complete(own, cells, findings);
    } catch (InvalidValueException wrong) {
      return fault(line, -1, wrong.getMessage());
    }
    keys.decrypt(header, cells);
    return item(line, new BulkRow(cells));
  }

  private void read(long line, List<Field> fields, int index, Map<Column, String> cells)
      throws IOException {
    Column column = header.columns().get(index).orElse(null);
    Field field = fields.get(index);
    if (column != null) {
      String text =
          column.kind() == Column.Kind.PASSWORD
              ? password(header.place(line, index), field, fields)
              : Cells.undress(field.text());
      String value = Cells.value(column.kind(), text);
      cells.put(column, value);
      if (column == Column.MSISDN && value.startsWith("0")) {
        notices.once(
            header.place(line, index),
            "no country code begins with 0, but such numbers are taken as they are");
      }
    } else {
      keys.checkIgnored(header, line, index, Cells.undress(field.text()));
      if (header.names().get(index).isEmpty() && !field.isBlank()) {
        notices.once(header.place(line, index), "cells in a column without a name are ignored");
      }
    }
  }

  /**
   * Spaces and an apostrophe may be part of a password. They are taken off only where the row's
   * other cells have the same, and either way the user is told.
   */
  private String password(String place, Field password, List<Field> row) {
    String text = password.text();
    if (!Normalizer.isNormalized(text, Normalizer.Form.NFC)) {
      notices.once(
          place, "accents that stand apart from their letters (NFD) stay so in a password");
    }
    if (password.isBlank() || Cells.undress(text).equals(text)) {
      return Cells.undress(text);
    }
    List<String> others =
        row.stream().filter(it -> !it.equals(password) && !it.isBlank()).map(Field::text).toList();
    if (!password.quoted() && others.stream().anyMatch(it -> !Cells.strip(it).equals(it))) {
      text = Cells.strip(text);
    }
    String mark = text.startsWith("=") ? "=\"" : "'";
    if (text.startsWith(mark) && others.stream().anyMatch(it -> Cells.strip(it).startsWith(mark))) {
      text = Cells.undress(text);
    }
    notices.once(
        place,
        text.equals(password.text())
            ? "spaces or marks around a password are kept as part of it"
            : "spaces or marks around a password are taken off where other cells have them too");
    return text;
  }

  private SourceRow item(long line, BulkRow row) {
    RowPlaces places = new RowPlaces(header, line, row);
    if (!row.cell(Column.OP).isEmpty() && !row.cell(Column.OPC).isEmpty()) {
      return fault(line, header.indexOf(Column.OP), "a row takes opc or op, not both");
    }
    ObjectNode json = Json.object();
    ObjectNode cells = json.putObject("row");
    Stream.of(Column.values())
        .filter(row.cells()::containsKey)
        .forEach(column -> cells.put(column.header(), row.cell(column)));
    try {
      Cells.checkId(row);
      return new SourceRow.Sound(line, row.id(), json, places);
    } catch (InvalidValueException wrong) {
      return new SourceRow.Faulty(line, places.of(Column.ID) + ": " + wrong.getMessage());
    }
  }

  private SourceRow fault(long line, int index, String why) {
    return new SourceRow.Faulty(line, header.place(line, index) + ": " + why);
  }

  private record RowPlaces(Header header, long line, BulkRow row) implements SourceRow.Places {
    /**
     * Where the row has no value in the column, a related column that has one is named. For
     * example, the IMSI may be the id, and a new algorithm may not suit the stored OPc.
     */
    @Override
    public String of(Column column) {
      List<Column> related =
          switch (column) {
            case ID -> List.of(Column.ID, Column.IMSI, Column.PRIVATE_IDENTITY);
            case K -> List.of(Column.K, Column.OPC, Column.OP, Column.ALGORITHM);
            case OPC -> List.of(Column.OPC, Column.OP, Column.ALGORITHM);
            case RES_LENGTH, KECCAK_ITERATIONS -> List.of(column, Column.ALGORITHM);
            default -> List.of(column);
          };
      return header.place(
          line,
          Stream.concat(related.stream().filter(it -> !row.cell(it).isEmpty()), related.stream())
              .map(header::indexOf)
              .filter(index -> index >= 0)
              .findFirst()
              .orElse(-1));
    }

    @Override
    public String of(Identity identity) {
      return of(row.sourceOf(identity));
    }

    @Override
    public String of(String detail) {
      return of(Column.ID);
    }
  }
}
