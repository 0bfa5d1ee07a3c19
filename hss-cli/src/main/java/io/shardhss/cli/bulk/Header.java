package io.shardhss.cli.bulk;

import io.shardhss.cli.bulk.Lines.Line;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The line of a CSV file that names its columns; where that takes several, the last. */
record Header(long line, char separator, List<String> names, List<Optional<Column>> columns) {
  /** Excel's way to name the separator. */
  static final Pattern HINT = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*");

  /** Every name of the {@link #KEYS} has this, and few rows do. */
  private static final Pattern KEY_NAME = Pattern.compile("(?i)id|im[sp]i");

  private static final String SEPARATORS = ",;\t|";
  private static final int MAX_LENGTH = 65_536;
  private static final Set<Column> KEYS = Set.of(Column.ID, Column.IMSI, Column.PRIVATE_IDENTITY);

  /**
   * The first line that names several columns, since a title may name one; or else the first that
   * names one.
   */
  static Optional<Header> among(List<Line> lines) {
    String separators =
        lines.stream()
                .limit(1)
                .map(first -> HINT.matcher(first.text()))
                .filter(Matcher::matches)
                .map(hint -> hint.group(1))
                .findFirst()
                .orElse("")
            + SEPARATORS;
    return IntStream.range(0, lines.size())
        .mapToObj(i -> at(lines.subList(i, lines.size()), separators))
        .flatMap(Optional::stream)
        .min(Comparator.comparing(header -> header.known().count() < 2));
  }

  /** The header of another file that has been joined to this one, if a line is that. */
  Optional<Header> successor(Line line) {
    return KEY_NAME.matcher(line.text()).find()
        ? at(List.of(line), separator + SEPARATORS)
            .filter(next -> next.known().count() > 1 || next.known().count() == next.names.size())
        : Optional.empty();
  }

  /** The first of the lines, by the separator that makes it name the most columns. */
  private static Optional<Header> at(List<Line> lines, String separators) {
    return separators
        .chars()
        .filter(any -> lines.get(0).text().length() <= MAX_LENGTH)
        .mapToObj(separator -> of(lines, (char) separator))
        .filter(header -> !Collections.disjoint(header.known().toList(), KEYS))
        .min(Comparator.comparingLong(header -> -header.known().count()));
  }

  /** A name in quotes may go on in the next lines. */
  private static Header of(List<Line> lines, char separator) {
    int last = 0;
    StringBuilder text = new StringBuilder(lines.get(0).text());
    CsvRecord fields = CsvRecord.split(text.toString(), separator);
    while (fields.end() == CsvRecord.End.IN_QUOTES
        && last + 1 < lines.size()
        && text.length() <= MAX_LENGTH) {
      fields =
          CsvRecord.split(text.append('\n').append(lines.get(++last).text()).toString(), separator);
    }
    if (last > 0 && fields.end() != CsvRecord.End.WHOLE) {
      return of(lines.subList(0, 1), separator);
    }
    List<String> names =
        fields.fields().stream().map(field -> Cells.undress(field.text())).toList();
    return named(lines.get(last).number(), separator, names);
  }

  static Header named(long line, char separator, List<String> names) {
    return new Header(line, separator, names, names.stream().map(Header::column).toList());
  }

  /** With the wrong separator, {@code imsi;;} would pass for one name. */
  private static Optional<Column> column(String name) {
    return name.chars().anyMatch(c -> SEPARATORS.indexOf(c) >= 0)
        ? Optional.empty()
        : Column.named(name).or(() -> KeyColumns.encrypted(name));
  }

  Stream<Column> known() {
    return columns.stream().flatMap(Optional::stream);
  }

  /** Minus one where the file lacks the column. */
  int indexOf(Column column) {
    return columns.indexOf(Optional.of(column));
  }

  String place(long row, int index) {
    String name =
        index >= 0 && index < columns.size()
            ? columns.get(index).map(column -> " (" + column.header() + ")").orElse("")
            : "";
    return "line " + row + (index < 0 ? "" : ", column " + (index + 1) + name);
  }
}
